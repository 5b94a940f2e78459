package evse2mqtt.board.chargebyte;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.board.BadFrameException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One value in a packet's eight bytes, both as JSON and as bits. */
public sealed interface Field {
  JsonElement read(long data);

  /** The bits of this value, with all others 0. */
  long write(JsonElement value) throws BadFrameException;

  /** From bit {@code top} of byte D{@code index} downwards, running on into the next bytes. */
  static Bits bits(int index, int top, int width) {
    return new Bits(Long.SIZE - Byte.SIZE * (index + 1) + top + 1 - width, width);
  }

  static Bits octet(int index) {
    return bits(index, 7, Byte.SIZE);
  }

  static Bits word(int index) {
    return bits(index, 7, Short.SIZE);
  }

  static Flag flag(int index, int bit) {
    return new Flag(bits(index, bit, 1));
  }

  /** An unsigned number. */
  record Bits(int shift, int width) implements Field {
    public int of(long data) {
      return (int) (data >>> shift) & ((1 << width) - 1);
    }

    long holding(int value) {
      return (long) (value & ((1 << width) - 1)) << shift;
    }

    @Override
    public JsonElement read(long data) {
      return new JsonPrimitive(of(data));
    }

    @Override
    public long write(JsonElement value) throws BadFrameException {
      if (!value.toString().matches("\\d{1,5}") || value.getAsInt() >= 1 << width) {
        throw new BadFrameException("must be a whole number from 0 to " + ((1 << width) - 1));
      }
      return holding(value.getAsInt());
    }
  }

  record Flag(Bits bit) implements Field {
    boolean of(long data) {
      return bit.of(data) == 1;
    }

    @Override
    public JsonElement read(long data) {
      return new JsonPrimitive(of(data));
    }

    @Override
    public long write(JsonElement value) throws BadFrameException {
      if (!(value instanceof JsonPrimitive flag && flag.isBoolean())) {
        throw new BadFrameException("must be true or false");
      }
      return bit.holding(flag.getAsBoolean() ? 1 : 0);
    }
  }

  /** Fourteen bits of two's complement, in 0.1 °C. Their highest value means "unused". */
  record Celsius(Bits bits) implements Field {
    private static final int UNUSED = 0x1FFF;

    /** NaN if the channel is unused. */
    double of(long data) {
      int raw = bits.of(data);
      return raw == UNUSED ? Double.NaN : (raw > UNUSED ? raw - (1 << bits.width()) : raw) / 10.0;
    }

    @Override
    public JsonElement read(long data) {
      return Double.isNaN(of(data)) ? JsonNull.INSTANCE : new JsonPrimitive(of(data));
    }

    @Override
    public long write(JsonElement value) throws BadFrameException {
      if (value.isJsonNull()) {
        return bits.holding(UNUSED);
      }
      if (value instanceof JsonPrimitive number && number.isNumber()) {
        long tenths = Math.round(number.getAsDouble() * 10);
        if (tenths < UNUSED && tenths >= -UNUSED - 1) {
          return bits.holding((int) tenths);
        }
      }
      throw new BadFrameException("must be null, or from -819.2 to 819.0");
    }
  }

  /** All eight bytes as text. */
  enum Whole implements Field {
    HEX,
    ASCII;

    String of(long data) {
      return this == HEX
          ? HexFormat.of().toHexDigits(data)
          : new String(
              ByteBuffer.allocate(Long.BYTES).putLong(data).array(), StandardCharsets.US_ASCII);
    }

    @Override
    public JsonElement read(long data) {
      return new JsonPrimitive(of(data));
    }

    @Override
    public long write(JsonElement value) throws BadFrameException {
      String text = value instanceof JsonPrimitive primitive ? primitive.getAsString() : "";
      if (!text.matches(this == HEX ? "\\p{XDigit}{16}" : "\\p{ASCII}{8}")) {
        throw new BadFrameException("must be eight bytes");
      }
      return this == HEX
          ? HexFormat.fromHexDigitsToLong(text)
          : ByteBuffer.wrap(text.getBytes(StandardCharsets.US_ASCII)).getLong();
    }
  }

  record Each(List<? extends Field> items) implements Field {
    @Override
    public JsonElement read(long data) {
      var array = new JsonArray();
      items.forEach(item -> array.add(item.read(data)));
      return array;
    }

    @Override
    public long write(JsonElement value) throws BadFrameException {
      if (!(value instanceof JsonArray array && array.size() == items.size())) {
        throw new BadFrameException("must be a list of " + items.size());
      }
      long data = 0;
      for (int i = 0; i < items.size(); i++) {
        data |= items.get(i).write(array.get(i));
      }
      return data;
    }
  }

  /** Named fields. One that is left out is written as 0. */
  record Group(Map<String, Field> members) implements Field {
    static final Group EMPTY = new Group(Map.of());

    Group and(String name, Field field) {
      var more = new LinkedHashMap<>(members);
      more.put(name, field);
      return new Group(more);
    }

    @Override
    public JsonObject read(long data) {
      var json = new JsonObject();
      addTo(json, data);
      return json;
    }

    void addTo(JsonObject json, long data) {
      members.forEach((name, field) -> json.add(name, field.read(data)));
    }

    @Override
    public long write(JsonElement value) throws BadFrameException {
      if (!(value instanceof JsonObject json && members.keySet().containsAll(json.keySet()))) {
        throw new BadFrameException("may have only " + String.join(", ", members.keySet()));
      }
      long data = 0;
      for (var entry : json.entrySet()) {
        try {
          data |= requireNonNull(members.get(entry.getKey())).write(entry.getValue());
        } catch (BadFrameException e) {
          throw new BadFrameException(entry.getKey() + " " + e.getMessage());
        }
      }
      return data;
    }
  }
}
