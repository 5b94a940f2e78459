package evse2mqtt.charging.dc;

import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Unbroken;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds fault with the power stage. */
final class StageWatch {
  /** Its first feedback needs the broker, which a bridge that has just started has yet to reach. */
  private static final Duration FIRST_FEEDBACK_WITHIN = Duration.ofSeconds(10);

  private static final Duration FOLLOWS_WITHIN = Duration.ofSeconds(10);

  /** So that feedback which comes and goes is one fault, and not a flood of them. */
  private static final Duration HEALTHY_AFTER = Duration.ofSeconds(3);

  private static final double TOLERANCE = 1.1;
  private static final double NOISE_A = 2;
  private static final double NOISE_V = 10;

  private final DcRules rules;
  private final Unbroken neverHeard = new Unbroken(FIRST_FEEDBACK_WITHIN);
  private final Unbroken overCurrent = new Unbroken(FOLLOWS_WITHIN);
  private final Unbroken healthy = new Unbroken(HEALTHY_AFTER);
  private @Nullable Fault trouble;
  private boolean everHeard;

  StageWatch(DcRules rules) {
    this.rules = rules;
  }

  /**
   * @param askedA the current of the last setpoint
   */
  List<Fault> faults(DcFacts.Stage stage, Permissions permissions, double askedA, Moment now) {
    var faults = new ArrayList<Fault>();
    boolean charging = permissions.isEngaged();
    Feedback.Reading reading = stage.reading();
    everHeard |= reading != null;
    boolean overdue = neverHeard.holds(true, now) || everHeard;
    if (overCurrent.holds(reading != null && exceeds(reading.currentA(), askedA), now)) {
      faults.add(DcFaults.STAGE_OVER_CURRENT);
    }
    if (stage.defect() != null) {
      trouble = DcFaults.of(DcFaults.STAGE_MALFORMED, "It " + stage.defect() + ".", charging);
    } else if (reading == null && overdue) {
      trouble = DcFaults.of(DcFaults.STAGE_SILENT, "", charging);
    }
    if (healthy.holds(reading != null, now)) {
      trouble = null;
    } else if (trouble != null) {
      faults.add(trouble);
    }
    if (reading != null) {
      if (reading.fault() != null) {
        faults.add(DcFaults.of(DcFaults.STAGE_FAULT, reading.fault(), charging));
      } else if (permissions.systemEnable() && !reading.ready()) {
        faults.add(DcFaults.STAGE_NOT_READY);
      }
      if (reading.voltageV() > rules.maxVoltageV() * TOLERANCE + NOISE_V) {
        faults.add(DcFaults.STAGE_OVER_VOLTAGE);
      }
    }
    return faults;
  }

  private static boolean exceeds(double currentA, double askedA) {
    return currentA > Math.max(0, askedA) * TOLERANCE + NOISE_A
        || currentA < Math.min(0, askedA) * TOLERANCE - NOISE_A;
  }
}
