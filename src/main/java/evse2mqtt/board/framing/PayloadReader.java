package evse2mqtt.board.framing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.framing.Schema.Field;
import java.io.IOException;

/**
 * Protobuf bytes to named fields. It is as strict as the firmware, which voids a frame for a wrong
 * wire type or an overlong string, where generated classes would let both pass.
 */
final class PayloadReader {
  private PayloadReader() {}

  static JsonObject read(Schema schema, byte[] payload) throws BadFrameException {
    try {
      return message(schema, payload);
    } catch (IOException e) {
      throw new BadFrameException("the protobuf payload is truncated or malformed");
    }
  }

  private static JsonObject message(Schema schema, byte[] bytes)
      throws IOException, BadFrameException {
    var fields = new JsonObject();
    for (Field field : schema.fields()) {
      if (!field.alternative()) {
        fields.add(field.name(), absent(field));
      }
    }
    var in = CodedInputStream.newInstance(bytes);
    String chosen = null;
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      Field field = schema.field(WireFormat.getTagFieldNumber(tag));
      if (field == null) {
        in.skipField(tag);
        continue;
      }
      if (WireFormat.getTagWireType(tag) != field.kind().wireType) {
        throw new BadFrameException(field.name() + " has the wrong wire type");
      }
      if (field.alternative()) {
        if (chosen != null) {
          fields.remove(chosen);
        }
        chosen = field.name();
      }
      fields.add(field.name(), value(field, in));
    }
    return fields;
  }

  private static JsonElement value(Field field, CodedInputStream in)
      throws IOException, BadFrameException {
    return switch (field.kind()) {
      case UINT32 -> new JsonPrimitive(Integer.toUnsignedLong(in.readUInt32()));
      case INT32 -> new JsonPrimitive(in.readInt32());
      case BOOL -> new JsonPrimitive(in.readBool());
      case FLOAT -> {
        float number = in.readFloat();
        yield Float.isFinite(number) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
      }
      case STRING -> {
        String text = in.readStringRequireUtf8();
        field.checkLength(text.getBytes(UTF_8).length);
        yield new JsonPrimitive(text);
      }
      case MESSAGE -> message(field.inner(), in.readByteArray());
    };
  }

  private static JsonElement absent(Field field) {
    return switch (field.kind()) {
      case UINT32, INT32 -> new JsonPrimitive(0);
      case BOOL -> new JsonPrimitive(false);
      case FLOAT -> new JsonPrimitive(0f);
      case STRING -> new JsonPrimitive("");
      case MESSAGE -> JsonNull.INSTANCE;
    };
  }
}
