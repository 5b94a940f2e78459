package evse2mqtt.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Protocol;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** One frame of any protocol: as bytes, as a line for {@code decode}, and as fields to encode. */
final class FramesFuzzTarget implements FuzzTarget {
  private interface Reading {
    BoardMessage read() throws BadFrameException;
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    var seeds = new ArrayList<byte[]>();
    for (Protocol protocol : Samples.PROTOCOLS) {
      int selector = Samples.PROTOCOLS.indexOf(protocol);
      for (JsonObject vector : Samples.vectors(protocol.name())) {
        forms(protocol, vector).forEach(form -> seeds.add(Selected.join(selector, form)));
      }
    }
    return seeds;
  }

  private static Stream<byte[]> forms(Protocol protocol, JsonObject vector) {
    if (vector.has("topic_suffix")) {
      String line =
          "everest_api/1/any/any/e2m/%s %s"
              .formatted(vector.get("topic_suffix").getAsString(), vector.get("payload"));
      return Stream.of(line.getBytes(UTF_8));
    }
    if (!vector.has("hex")) {
      return Stream.of("send", "reply").map(key -> vector.get(key).getAsString().getBytes(UTF_8));
    }
    String hex = vector.get("hex").getAsString();
    if (vector.has("id")) {
      String id = vector.get("id").getAsString().substring(2);
      String spaced = "can0 " + id + " [" + hex.length() / 2 + "]" + hex.replaceAll("..", " $0");
      return Stream.of("(1.5) can0 " + id + "#" + hex, spaced, vector.toString())
          .map(text -> text.getBytes(UTF_8));
    }
    return Stream.of(
        Checksums.remove(protocol, HexFormat.of().parseHex(hex)),
        vector.toString().getBytes(UTF_8));
  }

  @Override
  public void take(byte[] input) {
    Protocol protocol = Selected.among(Samples.PROTOCOLS, input);
    byte[] bytes = Selected.rest(input);
    String text = new String(bytes, UTF_8);
    JsonObject json = text.startsWith("{") ? Json.object(text) : new JsonObject();
    for (Direction direction : Direction.values()) {
      check(() -> protocol.decode(bytes, direction));
      check(() -> protocol.decode(Checksums.add(protocol, bytes), direction));
      check(() -> protocol.transcript(direction).read(text));
      if (json.get("fields") instanceof JsonObject fields) {
        for (String name : names(json, fields)) {
          var message = new BoardMessage(name, fields);
          check(() -> protocol.decode(protocol.encode(message, direction), direction));
        }
      }
    }
  }

  private static List<String> names(JsonObject json, JsonObject fields) {
    return Stream.concat(
            fields.keySet().stream().limit(1),
            Stream.of(json.get("name") instanceof JsonPrimitive name ? name.getAsString() : ""))
        .toList();
  }

  private static void check(Reading reading) {
    try {
      Oracles.requireJson(reading.read().fields().toString());
    } catch (BadFrameException e) {
      Oracles.requireReason(e);
    }
  }
}
