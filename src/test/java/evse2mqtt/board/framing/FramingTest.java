package evse2mqtt.board.framing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Protocol;
import evse2mqtt.board.yeti.Generation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramingTest {
  private static final Protocol YETI = Generation.V2.protocol();

  @Property
  void anyPayloadSurvivesAnyChunking(
      @ForAll @Size(min = 1, max = 800) byte[] payload,
      @ForAll @IntRange(min = 1, max = 40) int chunk)
      throws BadFrameException {
    byte[] wire = Frames.wrap(payload);
    var splitter = new FrameSplitter();
    var frames = new ArrayList<byte[]>();
    for (int at = 0; at < wire.length; at += chunk) {
      frames.addAll(
          splitter.split(Arrays.copyOfRange(wire, at, Math.min(wire.length, at + chunk))));
    }
    assertThat(frames).hasSize(1);
    assertThat(Frames.unwrap(frames.get(0))).isEqualTo(payload);
  }

  @Property
  void theFrameAfterAnyRubbishIsRead(@ForAll @Size(max = 5000) byte[] rubbish)
      throws BadFrameException {
    var splitter = new FrameSplitter();
    splitter.split(rubbish);
    splitter.split(new byte[] {0});
    assertThat(Frames.unwrap(splitter.split(Frames.wrap(new byte[] {7})).get(0)))
        .containsExactly(7);
  }

  @Test
  void aKnownFieldWithTheWrongWireTypeVoidsTheFrame() {
    assertThatThrownBy(() -> YETI.decode(frame("c20600"), Direction.TO_BOARD))
        .hasMessage("allow_power_on has the wrong wire type");
  }

  @Test
  void ofTwoMessagesInOneEnvelopeTheLastSurvives() throws BadFrameException {
    assertThat(YETI.decode(frame("b80600c00601"), Direction.TO_BOARD).fields())
        .hasToString("{\"allow_power_on\":true}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pwm_duty_cycle | {"pwm_duty_cycle": -1}      | whole number
          pwm_duty_cycle | {"pwm_duty_cycle": 26.5}    | whole number
          pwm_duty_cycle | {"pwm_duty_cycle": null}    | whole number
          allow_power_on | {"allow_power_on": "no"}    | true or false
          keep_alive     | {"keep_alive": {"stamp": 1}} | unknown field "stamp"
          reset          | {"allow_power_on": true}    | exactly one key
          """)
  void aMessageThatDoesNotFitIsNotEncoded(String name, String fields, String reason) {
    var message = new BoardMessage(name, JsonParser.parseString(fields).getAsJsonObject());
    assertThatThrownBy(() -> YETI.encode(message, Direction.TO_BOARD)).hasMessageContaining(reason);
  }

  private static byte[] frame(String payloadHex) {
    return Frames.wrap(HexFormat.of().parseHex(payloadHex));
  }
}
