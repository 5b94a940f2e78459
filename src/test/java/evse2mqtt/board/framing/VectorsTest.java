package evse2mqtt.board.framing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.MessageLite;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Protocol;
import evse2mqtt.board.adi.KitProtocol;
import evse2mqtt.board.adi.wire.Kit;
import evse2mqtt.board.yeti.Generation;
import evse2mqtt.board.yeti.wire.V1;
import evse2mqtt.board.yeti.wire.V2;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The frames that the vendor's own code made are the judge of our schemas and framing. */
class VectorsTest {
  @TestFactory
  Stream<DynamicTest> v1() throws IOException {
    return vectors(Generation.V1.protocol(), 135);
  }

  @TestFactory
  Stream<DynamicTest> v2() throws IOException {
    return vectors(Generation.V2.protocol(), 95);
  }

  @TestFactory
  Stream<DynamicTest> adi() throws IOException {
    return vectors(KitProtocol.FRAMES, 82);
  }

  private static Stream<DynamicTest> vectors(Protocol protocol, int count) throws IOException {
    var file = Path.of("src/test/resources/vectors", protocol.name() + ".jsonl");
    List<String> lines = Files.readAllLines(file);
    assertThat(lines).hasSize(count);
    return lines.stream()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .map(
            vector -> dynamicTest(vector.get("name").getAsString(), () -> check(protocol, vector)));
  }

  private static void check(Protocol protocol, JsonObject vector) throws Exception {

    var direction = Direction.valueOf(vector.get("dir").getAsString().toUpperCase(Locale.ROOT));
    byte[] frame = HexFormat.of().parseHex(vector.get("hex").getAsString());
    if (vector.has("invalid")) {
      assertThatThrownBy(() -> protocol.decode(frame, direction))
          .isInstanceOf(BadFrameException.class);
      return;
    }
    byte[] payload = HexFormat.of().parseHex(vector.get("payload").getAsString());
    assertThat(Frames.unwrap(frame)).isEqualTo(payload);
    assertThat(Frames.wrap(payload)).isEqualTo(frame);

    JsonObject fields = vector.getAsJsonObject("fields");
    BoardMessage decoded = protocol.decode(frame, direction);
    assertThat(decoded.name()).isEqualTo(fields.keySet().stream().findFirst().orElse(null));
    assertSame(decoded.fields(), fields);

    MessageLite typed = typed(protocol, direction, payload);
    if (!vector.has("decode_only")) {
      assertThat(protocol.encode(new BoardMessage(decoded.name(), fields), direction))
          .isEqualTo(frame);
      assertThat(typed.toByteArray()).isEqualTo(payload);
    }
  }

  private static MessageLite typed(Protocol protocol, Direction direction, byte[] payload)
      throws IOException {
    boolean toBoard = direction == Direction.TO_BOARD;
    if (protocol.equals(KitProtocol.FRAMES)) {
      return toBoard ? Kit.ToBoard.parseFrom(payload) : Kit.FromBoard.parseFrom(payload);
    }
    if (protocol.equals(Generation.V1.protocol())) {
      return toBoard ? V1.ToBoard.parseFrom(payload) : V1.FromBoard.parseFrom(payload);
    }
    return toBoard ? V2.ToBoard.parseFrom(payload) : V2.FromBoard.parseFrom(payload);
  }

  private static void assertSame(JsonElement actual, JsonElement expected) {
    if (actual instanceof JsonObject object) {
      assertThat(object.keySet()).isEqualTo(expected.getAsJsonObject().keySet());
      object
          .asMap()
          .forEach((key, value) -> assertSame(value, expected.getAsJsonObject().get(key)));
    } else if (actual.getAsJsonPrimitive().isNumber() && actual.getAsNumber() instanceof Float f) {
      assertThat(f).isEqualTo(expected.getAsFloat());
    } else {
      assertThat(actual).isEqualTo(expected);
    }
  }
}
