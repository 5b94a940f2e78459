package evse2mqtt.charging;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MomentTest {
  @ParameterizedTest
  @CsvSource({"2000, 0", "-2000, 0", "2001, 2001", "-2001, -2001"})
  void aClockStepIsToldFromJitterAlikeInBothDirections(long setByMillis, long stepMillis) {
    var earlier = new Moment(0, Instant.EPOCH);
    Moment later = earlier.plus(Duration.ofMinutes(1));
    var set = new Moment(later.monotonicNanos(), later.wall().plusMillis(setByMillis));

    assertThat(set.clockStepSince(earlier)).hasMillis(stepMillis);
  }
}
