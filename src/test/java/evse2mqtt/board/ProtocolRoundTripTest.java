package evse2mqtt.board;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import evse2mqtt.board.advantics.wire.CanProtocol;
import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.board.advantics.wire.Layout;
import evse2mqtt.board.chargebyte.Packet;
import evse2mqtt.fuzz.Samples;
import evse2mqtt.link.can.CanFrame;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** What {@code decode} prints can be sent with the {@code board} command, and means the same. */
class ProtocolRoundTripTest {
  private static void assertRoundTrip(Protocol protocol, BoardMessage message, Direction direction)
      throws BadFrameException {
    // Through its text, as it would come.
    var typed =
        new BoardMessage(
            message.name(), JsonParser.parseString(message.fields().toString()).getAsJsonObject());
    assertThat(protocol.decode(protocol.encode(typed, direction), direction)).isEqualTo(message);
  }

  @Property(tries = 300)
  void aPacketAsBytes(@ForAll @IntRange(max = 255) int id, @ForAll long data)
      throws BadFrameException {
    assertThat(Packet.read(new Packet(id, data).frame())).isEqualTo(new Packet(id, data));
  }

  @Provide
  Arbitrary<Integer> packetIds() {
    return Arbitraries.of(
        0x06, 0x07, 0x08, 0x0A, 0x0B, 0x0E, 0x10, 0x11, 0x14, 0x15, 0x16, 0xFE, 0xFF);
  }

  @Property(tries = 300)
  void aPacketAsFields(@ForAll("packetIds") int id, @ForAll Random random)
      throws BadFrameException {
    boolean isText = id == 0x14 || id == 0x15;
    var packet = new Packet(id, random.nextLong() & (isText ? 0x7F7F_7F7F_7F7F_7F7FL : -1L));
    Protocol protocol = Samples.protocol("charge-control-y");
    assertRoundTrip(
        protocol, protocol.decode(packet.frame(), Direction.TO_BOARD), Direction.TO_BOARD);
  }

  @Property(tries = 30)
  void everyCanMessage(@ForAll Interface version, @ForAll Random random) throws BadFrameException {
    var protocol = new CanProtocol(version, 1);
    for (Layout layout : version.layouts()) {
      CanFrame blank = version.blank(layout.name(), 1).frame();
      var frame = new CanFrame(blank.id(), blank.length(), random.nextLong());
      Direction direction = layout.isFromController() ? Direction.FROM_BOARD : Direction.TO_BOARD;
      BoardMessage message = protocol.decode(frame.toRecord(), direction);
      assertThat(protocol.transcript(direction).read(frame.toString())).isEqualTo(message);
      assertRoundTrip(protocol, message, direction);
    }
  }

  @Property(tries = 300)
  void aRequestToTheCtrl22(
      @ForAll @IntRange(min = -32_009, max = 32_009) int value, @ForAll boolean isRead)
      throws BadFrameException {
    var fields = new JsonObject();
    fields.addProperty("smaxcur", isRead ? null : value);
    assertRoundTrip(
        Samples.protocol("ctrl22"), new BoardMessage("smaxcur", fields), Direction.TO_BOARD);
  }
}
