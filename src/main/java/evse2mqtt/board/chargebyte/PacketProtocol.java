package evse2mqtt.board.chargebyte;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Protocol;
import org.jspecify.annotations.Nullable;

/** The packets as messages. No id is used in both directions, so the direction does not matter. */
final class PacketProtocol implements Protocol {
  static final PacketProtocol PACKETS = new PacketProtocol();

  private static final String ID = "id";
  private static final String PART_NUMBER = "part_number";

  /**
   * Describes a stream of packets, in which the second half of a part number completes the first.
   */
  static final class Reader {
    private @Nullable Long firstHalf;

    BoardMessage describe(Packet packet) {
      var fields = new JsonObject();
      fields.addProperty(ID, packet.id());
      Layouts.Layout layout = Layouts.withId(packet.id());
      if (layout == null) {
        return new BoardMessage(null, fields);
      }
      layout.fields().addTo(fields, packet.data());
      if (packet.id() == Layouts.INQUIRY && Layouts.PACKET_ID.of(packet.data()) != Layouts.ACTION) {
        fields.remove("action");
      } else if (packet.id() == Layouts.PART_NUMBER_1) {
        firstHalf = packet.data();
      } else if (packet.id() == Layouts.PART_NUMBER_2) {
        fields.addProperty(
            PART_NUMBER, firstHalf == null ? null : Layouts.partNumber(firstHalf, packet.data()));
      }
      return new BoardMessage(layout.name(), fields);
    }
  }

  private PacketProtocol() {}

  @Override
  public String name() {
    return "charge-control-y";
  }

  @Override
  public Transcript transcript(Direction direction) {
    var reader = new Reader();
    return line -> reader.describe(Packet.read(Protocol.hex(line)));
  }

  @Override
  public BoardMessage decode(byte[] frame, Direction direction) throws BadFrameException {
    return new Reader().describe(Packet.read(frame));
  }

  @Override
  public byte[] encode(BoardMessage message, Direction direction) throws BadFrameException {
    return packet(message).frame();
  }

  static Packet packet(BoardMessage message) throws BadFrameException {
    String name = message.requireName();
    Layouts.Layout layout =
        Layouts.ALL.stream()
            .filter(known -> known.name().equals(name))
            .findFirst()
            .orElseThrow(() -> new BadFrameException("there is no such message"));
    JsonObject fields = message.fields().deepCopy();
    JsonElement id = fields.remove(ID);
    if (id != null && !id.equals(new JsonPrimitive(layout.id()))) {
      throw new BadFrameException("the id of " + name + " is " + layout.id());
    }
    if (layout.id() == Layouts.PART_NUMBER_2) {
      fields.remove(PART_NUMBER);
    }
    try {
      return new Packet(layout.id(), layout.fields().write(fields));
    } catch (BadFrameException e) {
      throw new BadFrameException("fields: " + e.getMessage());
    }
  }
}
