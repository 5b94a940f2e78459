package evse2mqtt.board.framing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.protobuf.CodedOutputStream;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.framing.Schema.Field;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Predicate;

/** Named fields to protobuf bytes. People write these fields, so nothing is coerced or skipped. */
final class PayloadWriter {
  private static final long MAX_UINT32 = 0xFFFF_FFFFL;

  private PayloadWriter() {}

  static byte[] write(Schema schema, JsonObject fields) throws BadFrameException {
    List<String> known = schema.fields().stream().map(Field::name).toList();
    for (String name : fields.keySet()) {
      if (!known.contains(name)) {
        throw new BadFrameException("unknown field \"" + name + "\"; known here: " + known);
      }
    }
    var bytes = new ByteArrayOutputStream();
    var out = CodedOutputStream.newInstance(bytes);
    try {
      for (Field field : schema.fields()) {
        if (fields.has(field.name())) {
          write(field, fields.get(field.name()), out);
        }
      }
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(Field field, JsonElement value, CodedOutputStream out)
      throws IOException, BadFrameException {
    switch (field.kind()) {
      case UINT32 -> varint(field, whole(field, value, 0, MAX_UINT32), out);
      case INT32 -> varint(field, whole(field, value, Integer.MIN_VALUE, Integer.MAX_VALUE), out);
      case BOOL -> {
        boolean flag =
            expect(field, value, JsonPrimitive::isBoolean, "true or false").getAsBoolean();
        varint(field, flag ? 1 : 0, out);
      }
      case FLOAT -> {
        float number =
            expect(field, value, v -> v.isNumber() && Float.isFinite(v.getAsFloat()), "a number")
                .getAsFloat();
        if (field.alternative() || Float.floatToIntBits(number) != 0) {
          out.writeFloat(field.number(), number);
        }
      }
      case STRING -> {
        String text = expect(field, value, JsonPrimitive::isString, "text").getAsString();
        field.checkLength(text.getBytes(UTF_8).length);
        if (field.alternative() || !text.isEmpty()) {
          out.writeString(field.number(), text);
        }
      }
      case MESSAGE -> {
        if (!value.isJsonObject()) {
          throw new BadFrameException(field.name() + " must be an object");
        }
        out.writeByteArray(field.number(), write(field.inner(), value.getAsJsonObject()));
      }
    }
  }

  private static void varint(Field field, long value, CodedOutputStream out) throws IOException {
    if (field.alternative() || value != 0) {
      out.writeInt64(field.number(), value);
    }
  }

  private static long whole(Field field, JsonElement value, long min, long max)
      throws BadFrameException {
    Predicate<JsonPrimitive> fits =
        v ->
            v.isNumber()
                && v.getAsDouble() % 1 == 0
                && v.getAsDouble() >= min
                && v.getAsDouble() <= max;
    return (long)
        expect(field, value, fits, "a whole number from " + min + " to " + max).getAsDouble();
  }

  private static JsonPrimitive expect(
      Field field, JsonElement value, Predicate<JsonPrimitive> fits, String wanted)
      throws BadFrameException {
    if (value instanceof JsonPrimitive primitive && fits.test(primitive)) {
      return primitive;
    }
    throw new BadFrameException(field.name() + " must be " + wanted);
  }
}
