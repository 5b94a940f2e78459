package evse2mqtt.stage;

import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import java.util.function.Consumer;

/** Whatever makes the DC power. */
public interface PowerStage {
  /**
   * @param listener may be called on any thread, also from within {@link #apply}
   */
  void start(Consumer<Feedback> listener);

  /** Called every 100 ms, and at once when the power must fall. It must not block. */
  void apply(Setpoint setpoint);
}
