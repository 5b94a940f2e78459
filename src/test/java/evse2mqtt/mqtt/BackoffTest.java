package evse2mqtt.mqtt;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BackoffTest {
  private final Backoff backoff = new Backoff();

  @Test
  void anAbsentBrokerIsTriedEveryTwoSecondsForEver() {
    assertThat(Stream.generate(backoff::afterFailure).limit(100))
        .isSorted()
        .startsWith(ofMillis(250))
        .endsWith(ofSeconds(2));
  }

  @Test
  void repeatedTakeoversSuggestATwinAndSlowDown() {
    assertThat(Stream.generate(() -> backoff.afterTakeover(ofSeconds(1))).limit(10))
        .startsWith(ofMillis(500))
        .endsWith(ofSeconds(30));
    assertThat(backoff.suspectsTwin()).isTrue();
  }

  @Test
  void aBrokerThatRestartsTooFastToBeMissedIsNeverLeftWaitingForLong() {
    assertThat(Stream.generate(() -> backoff.afterHangUp(ofSeconds(1))).limit(100))
        .isSorted()
        .endsWith(ofSeconds(3));
  }

  @Test
  void aBrokerThatIsSeenToRestartIsNoTwin() {
    for (int i = 0; i < 10; i++) {
      assertThat(backoff.afterHangUp(ofSeconds(5))).isLessThan(ofSeconds(1));
      assertThat(backoff.suspectsTwin()).isFalse();
      backoff.afterFailure();
    }
  }

  @Test
  void aConnectionThatLastsEndsTheSuspicion() {
    for (int i = 0; i < 10; i++) {
      backoff.afterTakeover(ofSeconds(1));
    }
    assertThat(backoff.afterHangUp(ofSeconds(40))).isEqualTo(ofMillis(250));
    assertThat(backoff.suspectsTwin()).isFalse();
  }
}
