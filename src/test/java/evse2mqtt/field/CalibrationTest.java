package evse2mqtt.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.field.Calibration.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
  @Test
  void theLineGoesThroughBothPointsInEitherOrder() throws BadReading {
    var low = new Point(6, 52);
    var high = new Point(16, 132);
    assertThat(Calibration.through(low, high))
        .isEqualTo(Calibration.through(high, low))
        .isEqualTo(new Calibration(1280, -5120));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 91, 12, 109, apart",
    "6, 0, 16, 0, about 9 per ampere",
    "6, 145, 16, 55, about 9 per ampere",
    "6, 55, 60, 145, about 9 per ampere",
    "6, 165, 16, 435, about 9 per ampere",
    "9, 55, 19, 145, off by 2.9 A"
  })
  void implausiblePointsAreRefused(double a1, double c1, double a2, double c2, String message) {
    assertThatThrownBy(() -> Calibration.through(new Point(a1, c1), new Point(a2, c2)))
        .hasMessageContaining(message);
  }
}
