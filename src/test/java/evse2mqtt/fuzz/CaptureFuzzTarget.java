package evse2mqtt.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import evse2mqtt.capture.Replay;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Printable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A capture file, replayed. */
final class CaptureFuzzTarget implements FuzzTarget, Replay.Viewer {
  private static final String OF_A_DC_CHARGER =
      """
      {"capture":1,"ms":0,"at":"2026-01-01T00:00:00Z","evse":"fast","reset_line":true,\
      "settings":{"board":"advantics","link":"sim","max_current_a":"80","max_voltage_v":"500",\
      "power_stage":"mqtt"},"recap":["0106b000010200000000000000"],"state":%s}
      {"ms":1,"feedback":{"ready":true,"voltage_v":1,"current_a":0,"insulation_kohm":9,\
      "temperature_c":20,"fault":"x","age_ms":5}}
      {"ms":2,"feedback":"bad"}
      {"ms":3,"command":"set_current","source":"a","payload":{"value":8,"ttl_s":1}}
      {"tx":"00"}
      {"gap":3}
      {"ms":4,"lost":"gone"}
      {"ms":5,"reset_failure":null}
      {"ms":6,"signal":"shut_down"}
      {"ms":7,"signal":"finish"}
      """;

  private final Path file = Samples.scratch().resolve("garage.capture");

  @Override
  public List<byte[]> seeds() throws IOException {
    byte[] capture = Samples.file("src/test/resources/captures/rcd-trip.capture");
    String header = new String(capture, UTF_8).lines().findFirst().orElseThrow();
    JsonElement state = JsonParser.parseString(header).getAsJsonObject().get("state");
    // The rest is more of the same, and slow to play.
    byte[] beginning = Arrays.copyOf(capture, capture.length / 8);
    return List.of(beginning, OF_A_DC_CHARGER.formatted(state).getBytes(UTF_8));
  }

  @Override
  public void take(byte[] input) throws IOException {
    try {
      new Replay(Boards.ALL, this).play(Samples.write(file, input));
    } catch (ConfigException e) {
      Oracles.requireOneShortLine(e);
    }
  }

  @Override
  public void published(long millis, String topic, String payload) {
    if (!topic.equals("availability")) {
      Oracles.requireJson(payload);
    }
  }

  @Override
  public void warning(String message) {
    Oracles.require(Printable.is(message), message);
  }
}
