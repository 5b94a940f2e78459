package evse2mqtt.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import java.time.Duration;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;

class FeedbackBoundsTest {
  private static final String SOUND =
      "{\"seq\": 0, \"ready\": true, \"voltage_v\": 1, \"current_a\": 0, \"insulation_kohm\": 9}";

  private static Feedback hear(String json) {
    var heard = new ArrayList<Feedback>();
    var stage = new MqttPowerStage("base", "garage", setpoint -> {}, () -> 0, 0);
    stage.start(heard::add);
    stage.apply(new Setpoint(Setpoint.Mode.OFF, 0, 0, false, Duration.ofSeconds(1)));
    stage.hear(new Incoming("", json.getBytes(UTF_8), false, null, null));
    assertThat(heard).hasSize(1);
    return heard.get(0);
  }

  private static String with(String member) {
    return SOUND.replace("}", ", " + member + "}");
  }

  @Test
  void feedbackHasUpTo4096BytesAndEightLevels() {
    assertThat(hear("%4096s".formatted(with("\"x\": [[[[[[[]]]]]]]"))))
        .isInstanceOf(Feedback.Reading.class);
    assertThat(hear("%4097s".formatted(SOUND)))
        .isEqualTo(new Feedback.Malformed("is not valid JSON of up to 4096 bytes and 8 levels"));
    assertThat(hear(with("\"x\": [[[[[[[[]]]]]]]]"))).isInstanceOf(Feedback.Malformed.class);
  }

  @Test
  void aFaultIsCutShortAndMadePrintable() {
    var reading = (Feedback.Reading) hear(with("\"fault\": \"\\n\u202E" + "🔥".repeat(300) + "\""));
    assertThat(reading.fault()).isEqualTo("??" + "🔥".repeat(198) + "...");
  }
}
