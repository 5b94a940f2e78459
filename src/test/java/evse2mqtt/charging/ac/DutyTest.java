package evse2mqtt.charging.ac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.charging.Amperes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DutyTest {
  @ParameterizedTest
  @CsvSource({
    "6, 1000",
    "8.2, 1366",
    "16, 2666",
    "32, 5333",
    "51, 8500",
    "52.5, 8500",
    "63, 8920",
    "80, 9600",
    "100, 9600"
  })
  void roundsDown(double amperes, int basisPoints) {
    assertThat(Duty.offering(Amperes.of(amperes)).basisPoints()).isEqualTo(basisPoints);
  }

  @Test
  void noCarReadsMoreThanWasAllowed() {
    for (int milli = 6000; milli <= 80_000; milli++) {
      int duty = Duty.offering(new Amperes(milli)).basisPoints();
      assertThat(duty <= 8500 ? duty * 6 : (duty - 6400) * 25).isLessThanOrEqualTo(milli);
    }
  }

  @Test
  void thereIsNoDutyUnderSixAmperes() {
    assertThatThrownBy(() -> Duty.offering(Amperes.of(5.999)))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
