package evse2mqtt.charging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class NamedLimitsTest {
  @Test
  void aStoredLimitWhoseNameIsNowReservedHoldsUntilItIsReleased() {
    var stored = new Limit("everest", new Limit.Current(Amperes.ZERO), null);
    var limits = new NamedLimits(Set.of("everest"), Amperes.of(6), List.of(stored));
    assertThat(limits.asAfterRestart()).containsExactly(stored);

    assertThat(limits.release("everest").outcome()).isEqualTo(Answer.Outcome.APPLIED);

    assertThat(limits.asAfterRestart()).isEmpty();
    assertThat(limits.release("everest").reason()).isEqualTo("reserved_source");
  }
}
