package evse2mqtt.board.framing;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.WireFormat;
import evse2mqtt.board.BadFrameException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One message type of our {@code .proto} files. Lite classes keep no field names, so the build
 * stores the compiled descriptors, and this reads them.
 */
public record Schema(List<Field> fields) {
  private static final String DESCRIPTORS = "/evse2mqtt/schemas.binpb";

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
    var types = new HashMap<String, DescriptorProto>();
    try (InputStream in = requireNonNull(Schema.class.getResourceAsStream(DESCRIPTORS))) {
      for (var file : FileDescriptorSet.parseFrom(in).getFileList()) {
        for (var message : file.getMessageTypeList()) {
          types.put("." + file.getPackage() + "." + message.getName(), message);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return of("." + type, types, stringLimits);
  }

  private static Schema of(
      String type, Map<String, DescriptorProto> types, Map<String, Integer> stringLimits) {
    var fields = new ArrayList<Field>();
    for (var field : requireNonNull(types.get(type), type).getFieldList()) {
      Kind kind = kindOf(field);
      fields.add(
          new Field(
              field.getNumber(),
              field.getName(),
              kind,
              field.hasOneofIndex(),
              kind == Kind.STRING ? requireNonNull(stringLimits.get(field.getName())) : 0,
              kind == Kind.MESSAGE
                  ? of(field.getTypeName(), types, stringLimits)
                  : new Schema(List.of())));
    }
    fields.sort(Comparator.comparingInt(Field::number));
    return new Schema(List.copyOf(fields));
  }

  private static Kind kindOf(FieldDescriptorProto field) {
    return switch (field.getType()) {
      case TYPE_UINT32 -> Kind.UINT32;
      case TYPE_INT32, TYPE_ENUM -> Kind.INT32;
      case TYPE_BOOL -> Kind.BOOL;
      case TYPE_FLOAT -> Kind.FLOAT;
      case TYPE_STRING -> Kind.STRING;
      case TYPE_MESSAGE -> Kind.MESSAGE;
      default -> throw new IllegalArgumentException("No board uses " + field.getType().name());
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
