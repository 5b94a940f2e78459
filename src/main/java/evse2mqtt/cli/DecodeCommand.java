package evse2mqtt.cli;

import com.google.gson.JsonObject;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Protocol;
import evse2mqtt.capture.BoundedLines;
import evse2mqtt.capture.BoundedLines.Line;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "decode",
    description =
        "Decodes frames: one a line in, as hex (for ctrl22, as text; for CAN, as ID#DATA or a"
            + " candump log; for EVerest, as mosquitto_sub -v prints it); one JSON object a line"
            + " out.",
    footer = {
      "  echo 09b806eb147ec4a0a500 | evse2mqtt decode --protocol yeti-v2 \\",
      "      --direction to_board",
      "  evse2mqtt decode --protocol yeti-v1 capture.txt"
    })
final class DecodeCommand implements Callable<Integer> {
  /** Enough for the longest frame, with "0x" and ", " around each byte. */
  private static final int MAX_LINE_CHARACTERS = 16_384;

  @Spec private CommandSpec spec;

  @Option(
      names = "--protocol",
      required = true,
      paramLabel = "NAME",
      description =
          "yeti-v1, yeti-v2, adi-acevse, ctrl22, charge-control-y, advantics-v2, advantics-v3 or"
              + " everest-api.")
  private String protocolName;

  @Option(
      names = "--direction",
      paramLabel = "WAY",
      description = "from_board (the default) or to_board.")
  private Direction direction = Direction.FROM_BOARD;

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "Default: standard input.")
  private Path file = InputFile.STANDARD;

  @Override
  public Integer call() throws ConfigException, IOException {
    Protocol.Transcript transcript = protocol().transcript(direction);
    PrintWriter out = spec.commandLine().getOut();
    try (var lines = new BoundedLines(input(), MAX_LINE_CHARACTERS)) {
      for (Line line = lines.next(); line != null && !out.checkError(); line = lines.next()) {
        if (line.tooLong() || !line.text().isBlank()) {
          out.println(decode(transcript, line));
        }
      }
    }
    return Main.DONE;
  }

  private Protocol protocol() throws ConfigException {
    List<Protocol> all = Boards.ALL.stream().flatMap(type -> type.protocols().stream()).toList();
    return all.stream()
        .filter(protocol -> protocol.name().equals(protocolName))
        .findFirst()
        .orElseThrow(
            () ->
                new ConfigException(
                    "--protocol must be "
                        + Kind.oneOf(all.stream().map(Protocol::name).toList())
                        + "."));
  }

  private InputStream input() throws ConfigException, IOException {
    if (file.equals(InputFile.STANDARD)) {
      return System.in;
    }
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new ConfigException(file + ": no such file, or it cannot be read. Check the path.");
    }
    return Files.newInputStream(file);
  }

  private static JsonObject decode(Protocol.Transcript transcript, Line line) {
    var json = new JsonObject();
    try {
      if (line.tooLong()) {
        throw new BadFrameException("a line of over " + MAX_LINE_CHARACTERS + " characters");
      }
      BoardMessage message = transcript.read(line.text());
      json.addProperty("message", message.name());
      json.add("fields", message.fields());
    } catch (BadFrameException e) {
      json.addProperty("invalid", e.getMessage());
    }
    return json;
  }
}
