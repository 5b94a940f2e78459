package evse2mqtt.board.framing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.fuzz.Samples;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PayloadRoundTripTest {
  @Property(tries = 50)
  void everyMessageReadsBackWithAnyValues(@ForAll Direction direction, @ForAll Random random)
      throws BadFrameException {
    for (String name : List.of("yeti-v1", "yeti-v2", "adi-acevse")) {
      var protocol = (EnvelopeProtocol) Samples.protocol(name);
      var envelope = direction == Direction.TO_BOARD ? protocol.toBoard() : protocol.fromBoard();
      for (Schema.Field field : envelope.schema().fields()) {
        var fields = new JsonObject();
        fields.add(field.name(), any(field, random));
        var message = new BoardMessage(field.name(), fields);
        assertThat(protocol.decode(protocol.encode(message, direction), direction))
            .isEqualTo(message);
      }
    }
  }

  private static JsonElement any(Schema.Field field, Random random) {
    // Of every length, down to none.
    int bits = (int) (Integer.toUnsignedLong(random.nextInt()) >>> random.nextInt(33));
    return switch (field.kind()) {
      case UINT32 -> new JsonPrimitive(Integer.toUnsignedLong(bits));
      case INT32 -> new JsonPrimitive(random.nextBoolean() ? bits : -bits);
      case BOOL -> new JsonPrimitive(random.nextBoolean());
      case FLOAT -> new JsonPrimitive(bits / 1000f);
      case STRING -> new JsonPrimitive("é".repeat(random.nextInt(field.maxBytes() / 2 + 1)));
      case MESSAGE -> any(field.inner(), random);
    };
  }

  private static JsonObject any(Schema schema, Random random) {
    var alternatives = schema.fields().stream().filter(Schema.Field::alternative).toList();
    Schema.Field chosen =
        alternatives.isEmpty() ? null : alternatives.get(random.nextInt(alternatives.size()));
    var json = new JsonObject();
    schema.fields().stream()
        .filter(field -> !field.alternative() || field.equals(chosen))
        .forEach(field -> json.add(field.name(), any(field, random)));
    return json;
  }
}
