package evse2mqtt.board.framing;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.WireFormat;
import evse2mqtt.board.BadFrameException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One message type of our {@code .proto} files. Lite classes keep no field names, so the build
 * stores the compiled descriptors, and this reads them.
 */
public record Schema(List<Field> fields) {

  /** The protobuf types that the boards use. Enums travel, and are shown, as plain numbers. */
  enum Kind {
    UINT32(WireFormat.WIRETYPE_VARINT),
    INT32(WireFormat.WIRETYPE_VARINT),
    BOOL(WireFormat.WIRETYPE_VARINT),
    FLOAT(WireFormat.WIRETYPE_FIXED32),
    STRING(WireFormat.WIRETYPE_LENGTH_DELIMITED),
    MESSAGE(WireFormat.WIRETYPE_LENGTH_DELIMITED);

    final int wireType;

    Kind(int wireType) {
      this.wireType = wireType;
    }
  }

  /**
   * @param alternative part of the message's {@code oneof}: written even when it is zero
   * @param maxBytes for a string, the most that the firmware's buffer holds
   * @param inner for a message, its fields
   */
  record Field(
      int number, String name, Kind kind, boolean alternative, int maxBytes, Schema inner) {
    void checkLength(int bytes) throws BadFrameException {
      if (bytes > maxBytes) {
        throw new BadFrameException(name + " has " + bytes + " bytes; the limit is " + maxBytes);
      }
    }
  }

  /**
   * @param type a full name, such as {@code yeti.v2.ToBoard}
   * @param stringLimits the size in bytes of each string field, by its name
   */
  public static Schema load(String type, Map<String, Integer> stringLimits) {
    try {
      return of("." + type, Descriptor.ofMessages(), stringLimits);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Schema of(
      String type, Map<String, Descriptor> types, Map<String, Integer> stringLimits)
      throws IOException {
    var fields = new TreeMap<Integer, Field>();
    for (var field : requireNonNull(types.get(type), type).children(Descriptor.MESSAGE_FIELD)) {
      int number = field.number(Descriptor.FIELD_NUMBER);
      String name = field.text(Descriptor.NAME);
      Kind kind = kindOf(field.number(Descriptor.FIELD_TYPE));
      fields.put(
          number,
          new Field(
              number,
              name,
              kind,
              field.hasNumber(Descriptor.FIELD_ONEOF_INDEX),
              kind == Kind.STRING ? requireNonNull(stringLimits.get(name)) : 0,
              kind == Kind.MESSAGE
                  ? of(field.text(Descriptor.FIELD_TYPE_NAME), types, stringLimits)
                  : new Schema(List.of())));
    }
    return new Schema(List.copyOf(fields.values()));
  }

  /** By the numbers of {@code FieldDescriptorProto.Type}; 14 is an enum. */
  private static Kind kindOf(int type) {
    return switch (type) {
      case 2 -> Kind.FLOAT;
      case 5, 14 -> Kind.INT32;
      case 8 -> Kind.BOOL;
      case 9 -> Kind.STRING;
      case 11 -> Kind.MESSAGE;
      case 13 -> Kind.UINT32;
      default -> throw new IllegalArgumentException("No board uses the field type " + type);
    };
  }

  @Nullable Field field(int number) {
    for (Field field : fields) {
      if (field.number() == number) {
        return field;
      }
    }
    return null;
  }
}
