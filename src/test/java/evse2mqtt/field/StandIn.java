package evse2mqtt.field;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** A shell script in place of a vendor's tool. It notes the arguments of each run. */
public record StandIn(Path file) {
  /** Keeps a data area beside itself, padded as the real one is. */
  public static final String RA_UPDATE =
      """
      [ "$1 $2" = "-a data" ] || exit 9
      shift $(($# - 2))
      case $1 in
        flash) { cat "$2"; head -c 100 /dev/zero; } > "$0.area" ;;
        dump) cp "$0.area" "$2" ;;
      esac
      """;

  public static StandIn of(Path directory, String name, String script) throws IOException {
    Path file = directory.resolve(name);
    Files.writeString(file, "#!/bin/sh\necho \"$*\" >> \"$0.runs\"\n" + script + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    return new StandIn(file);
  }

  ExternalTool tool() throws IOException {
    return ExternalTool.find(file.getFileName().toString(), file);
  }

  public Path area() {
    return Path.of(file + ".area");
  }

  public List<String> runs() {
    try {
      Path log = Path.of(file + ".runs");
      return Files.exists(log) ? Files.readAllLines(log) : List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
