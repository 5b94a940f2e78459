package evse2mqtt.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.board.ctrl22.LineSplitter;
import evse2mqtt.board.framing.FrameSplitter;
import evse2mqtt.board.framing.Frames;
import evse2mqtt.board.yeti.Generation;
import evse2mqtt.evse.Rig;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No link holds more than one frame of bounded length, whatever comes down the wire. */
class LinkBoundsTest {
  private static byte[] run(int length) {
    return "x".repeat(length).getBytes(UTF_8);
  }

  @Test
  void aFrameIsCutAt2064Bytes() {
    var splitter = new FrameSplitter();
    assertThat(splitter.split(run(2063))).isEmpty();
    assertThat(splitter.split(run(1))).containsExactly(run(2064));
  }

  @Test
  void aSoundFrameOverTheFirmwaresLimitIsRefusedByName() {
    byte[] frame = Frames.wrap(run(2049));
    assertThatThrownBy(() -> Generation.V2.protocol().decode(frame, Direction.FROM_BOARD))
        .hasMessageStartingWith("a payload of 2049 bytes; the limit is ");
  }

  @Test
  void aLineIsCutAt256Characters() {
    var splitter = new LineSplitter();
    assertThat(splitter.split(run(255))).isEmpty();
    assertThat(splitter.split(run(1))).containsExactly("x".repeat(256));
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2", "adi-acevse:usual", "ctrl22:1.5", "charge-control-y:0.3.1"})
  void anEndlessFrameIsCountedAsDamageAndTheBoardIsHeardAgain(String variant) {
    Rig evse = Rig.idle(variant, "");
    long before = evse.evse().badFrames();

    evse.inject(run(100_000));
    assertThat(evse.evse().badFrames()).isGreaterThan(before);
    assertThat(evse.advance(Duration.ofSeconds(20)).text("status")).isEqualTo("available");
  }
}
