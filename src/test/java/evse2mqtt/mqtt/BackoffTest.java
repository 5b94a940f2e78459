package evse2mqtt.mqtt;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BackoffTest {
  private final Backoff backoff = new Backoff();

  @Test
  void anAbsentBrokerIsTriedEveryThreeSecondsForEver() {
    assertThat(Stream.generate(backoff::afterFailure).limit(100))
        .isSorted()
        .startsWith(ofMillis(250))
        .endsWith(ofSeconds(3));
  }

  @Test
  void repeatedEvictionsSuggestATwinAndSlowDown() {
    assertThat(Stream.generate(() -> backoff.afterLoss(ofSeconds(1))).limit(10))
        .endsWith(ofSeconds(30));
    assertThat(backoff.suspectsTwin()).isTrue();
  }

  @Test
  void aBrokerThatKeepsRestartingIsNoTwin() {
    for (int i = 0; i < 10; i++) {
      assertThat(backoff.afterLoss(ofSeconds(5))).isLessThan(ofSeconds(1));
      assertThat(backoff.suspectsTwin()).isFalse();
      backoff.afterFailure();
    }
  }
}
