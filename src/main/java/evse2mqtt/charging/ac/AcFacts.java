package evse2mqtt.charging.ac;

import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Vitals;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an AC board has told. Null means not known.
 *
 * @param phases how many the next closing will connect
 * @param faults what the board itself reports
 * @param simplifiedMode the car went straight from A to C
 */
public record AcFacts(
    Vitals vitals,
    Activity activity,
    @Nullable Pilot pilot,
    Contactor contactor,
    @Nullable Boolean locked,
    @Nullable Integer phases,
    Set<Fault> faults,
    boolean simplifiedMode) {

  /** The last two concern self-sequencing boards only. */
  public enum Activity {
    /** Booting or being set up. It has forgotten, or not yet learnt, what it was told. */
    STARTING,
    /** In the middle of a replug. */
    BUSY,
    READY,
    OFFERING,
    NEEDS_REPLUG
  }

  AcFacts with(Contactor other) {
    return new AcFacts(vitals, activity, pilot, other, locked, phases, faults, simplifiedMode);
  }

  /** A board whose state is not known. Its faults count all the same. */
  public static AcFacts unknown(Vitals vitals, Set<Fault> faults) {
    return new AcFacts(
        vitals, Activity.STARTING, null, Contactor.UNKNOWN, null, null, faults, false);
  }
}
