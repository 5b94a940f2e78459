package evse2mqtt.link.can;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.LongRange;

/** Every form of a CAN frame reads back as the frame that was written. */
class CanCodecsTest {
  @Provide
  Arbitrary<CanFrame> frames() {
    return Combinators.combine(
            Arbitraries.integers().between(0, CanFrame.MAX_ID),
            Arbitraries.integers().between(0, Long.BYTES),
            Arbitraries.longs())
        .as(CanFrame::new);
  }

  private static List<String> split(TextSplitter splitter, String text) {
    return splitter.split(text.getBytes(UTF_8), text.length()).stream().map(String::strip).toList();
  }

  @Property
  void asARecord(@ForAll("frames") CanFrame frame) {
    assertThat(CanFrame.fromRecords(frame.toRecord())).containsExactly(frame);
  }

  @Property
  void asTheKernelHasIt(@ForAll("frames") CanFrame frame) {
    var buffer = ByteBuffer.allocate(SocketCanCodec.FRAME_BYTES).order(ByteOrder.nativeOrder());
    assertThat(SocketCanCodec.decode(SocketCanCodec.encode(frame, buffer))).contains(frame);
  }

  @Property
  void asSlcan(@ForAll("frames") CanFrame frame) {
    assertThat(split(SlcanCodec.splitter(), SlcanCodec.encode(frame)))
        .map(SlcanCodec::decode)
        .containsExactly(Optional.of(frame));
  }

  @Property
  void toSocketcand(@ForAll("frames") CanFrame frame) {
    assertThat(split(SocketcandCodec.splitter(), SocketcandCodec.encodeSend(frame)))
        .map(SocketcandCodec::decodeSend)
        .containsExactly(Optional.of(frame));
  }

  @Property
  void fromSocketcand(@ForAll("frames") CanFrame frame, @ForAll @LongRange(min = 0) long millis) {
    assertThat(split(SocketcandCodec.splitter(), SocketcandCodec.encodeFrame(frame, millis)))
        .map(SocketcandCodec::decodeFrame)
        .containsExactly(Optional.of(frame));
  }

  @Example
  void aMessageOfOver128CharactersIsDroppedWhole() {
    String longest = "x".repeat(128);
    assertThat(split(SlcanCodec.splitter(), longest + "\r" + longest + "y\rok\r"))
        .containsExactly(longest, "ok");
    assertThat(split(SocketcandCodec.splitter(), "<" + longest + "><" + longest + "y><ok>"))
        .containsExactly(longest, "ok");
  }
}
