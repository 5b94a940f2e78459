package evse2mqtt.board.framing;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A message of protobuf's {@code descriptor.proto}, read by its field numbers. The library's
 * classes for those would stay in memory for good, and take over a megabyte.
 */
final class Descriptor {
  private static final String RESOURCE = "/evse2mqtt/schemas.binpb";
  private static final int SET_FILE = 1;
  private static final int FILE_PACKAGE = 2;
  private static final int FILE_MESSAGE_TYPE = 4;

  static final int NAME = 1;
  static final int MESSAGE_FIELD = 2;
  static final int FIELD_NUMBER = 3;
  static final int FIELD_TYPE = 5;
  static final int FIELD_TYPE_NAME = 6;
  static final int FIELD_ONEOF_INDEX = 9;

  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final Map<Integer, List<byte[]>> strings = new HashMap<>();

  private Descriptor(byte[] bytes) throws IOException {
    var in = CodedInputStream.newInstance(bytes);
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      int field = WireFormat.getTagFieldNumber(tag);
      switch (WireFormat.getTagWireType(tag)) {
        case WireFormat.WIRETYPE_VARINT -> numbers.put(field, in.readInt32());
        case WireFormat.WIRETYPE_LENGTH_DELIMITED ->
            strings.computeIfAbsent(field, first -> new ArrayList<>()).add(in.readByteArray());
        default -> in.skipField(tag);
      }
    }
  }

  /** Every message of our {@code .proto} files, by a name such as {@code .yeti.v2.ToBoard}. */
  static Map<String, Descriptor> ofMessages() throws IOException {
    var types = new HashMap<String, Descriptor>();
    try (InputStream in = requireNonNull(Descriptor.class.getResourceAsStream(RESOURCE))) {
      for (Descriptor file : new Descriptor(in.readAllBytes()).children(SET_FILE)) {
        for (Descriptor message : file.children(FILE_MESSAGE_TYPE)) {
          types.put("." + file.text(FILE_PACKAGE) + "." + message.text(NAME), message);
        }
      }
    }
    return types;
  }

  List<Descriptor> children(int field) throws IOException {
    var children = new ArrayList<Descriptor>();
    for (byte[] bytes : strings.getOrDefault(field, List.of())) {
      children.add(new Descriptor(bytes));
    }
    return children;
  }

  String text(int field) {
    return new String(requireNonNull(strings.get(field)).get(0), StandardCharsets.UTF_8);
  }

  boolean hasNumber(int field) {
    return numbers.containsKey(field);
  }

  int number(int field) {
    return requireNonNull(numbers.get(field));
  }
}
