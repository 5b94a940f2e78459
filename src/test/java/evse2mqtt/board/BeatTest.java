package evse2mqtt.board;

import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.charging.Moment;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class BeatTest {
  private final Beat beat = new Beat(Duration.ofMillis(100));

  @Test
  void latenessDoesNotAddUp() {
    assertThat(beat.take(at(0))).isTrue();
    assertThat(beat.take(at(99))).isFalse();
    assertThat(beat.take(at(130))).isTrue();
    assertThat(beat.next()).isEqualTo(at(200));
    assertThat(beat.take(at(200))).isTrue();
  }

  @Test
  void missedBeatsAreNotMadeUpFor() {
    beat.take(at(0));
    assertThat(beat.take(at(450))).isTrue();
    assertThat(beat.next()).isEqualTo(at(550));
  }

  @Test
  void isDueAtOnceAfterStopping() {
    beat.take(at(0));
    beat.stop();
    assertThat(beat.next()).isNull();
    assertThat(beat.take(at(10))).isTrue();
  }

  private static Moment at(long millis) {
    return new Moment(0, Instant.EPOCH).plus(Duration.ofMillis(millis));
  }
}
