package evse2mqtt.charging.dc;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What a power stage has said. */
public sealed interface Feedback {
  /**
   * @param ready it is awake, and would follow a setpoint
   * @param insulationKohm null if it is not measured
   * @param fault what is wrong with the stage; null if nothing is
   * @param age the most that this can be old as it arrives
   * @param capacity null if it does not tell
   */
  record Reading(
      boolean ready,
      double voltageV,
      double currentA,
      @Nullable Double insulationKohm,
      @Nullable Double temperatureC,
      @Nullable String fault,
      Duration age,
      @Nullable Capacity capacity)
      implements Feedback {
    public Reading(
        boolean ready,
        double voltageV,
        double currentA,
        @Nullable Double insulationKohm,
        @Nullable Double temperatureC,
        @Nullable String fault,
        Duration age) {
      this(ready, voltageV, currentA, insulationKohm, temperatureC, fault, age, null);
    }
  }

  /**
   * @param defect completes "The power stage's feedback …"
   */
  record Malformed(String defect) implements Feedback {}
}
