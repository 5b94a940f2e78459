package evse2mqtt.board.yeti;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.charging.Moment;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UptimeTest {
  @ParameterizedTest
  @CsvSource({
    "running on,                      5000,       200,     5200, false",
    "a stamp that stands still,       1234,       200,     1234, false",
    "the wrap after 49.7 days,        4294967200, 200,     104,  false",
    "a long outage without a reboot,  5000,       600000,  605000, false",
    "a reboot,                        5000,       200,     100,  true",
    "a reboot after 30 days,          2592000000, 200,     100,  true",
    "a reboot early in a long outage, 5000,       600000,  400000, true"
  })
  void tellsARebootFromTheStamps(
      String story, long before, long gapMillis, long after, boolean reboot) {
    var uptime = new Uptime();
    var start = new Moment(0, Instant.EPOCH);
    assertThat(uptime.showsReboot((int) before, start)).isFalse();
    assertThat(uptime.showsReboot((int) after, start.plus(ofMillis(gapMillis))))
        .as(story)
        .isEqualTo(reboot);
  }
}
