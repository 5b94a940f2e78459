package evse2mqtt.charging.mcs;

import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Vitals;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a safety controller has told.
 *
 * @param inserted whether the insertion line shows a connector; null if it shows nothing valid
 * @param faults those that clear by reset are latched in the board
 * @param onlyMissedHost nothing is wrong but that the host was away for too long
 */
public record McsFacts(
    Vitals vitals,
    ChargeEnable line,
    @Nullable Boolean inserted,
    Set<Fault> faults,
    boolean onlyMissedHost) {

  /** The Charge Enable line, which has one switch in the board and one in the vehicle. */
  public enum ChargeEnable {
    /** The board is starting. */
    UNKNOWN,
    /** No vehicle. */
    A,
    /** A vehicle that is not asking, and the board is not ready. */
    B0,
    /** The board is ready. */
    B,
    /** The board is ready and the vehicle asks. */
    C,
    /** The vehicle asks, but the board is not ready. */
    EC,
    /** Shorted. */
    E,
    INVALID
  }

  public static McsFacts unknown(Vitals vitals, Set<Fault> faults) {
    return new McsFacts(vitals, ChargeEnable.UNKNOWN, null, faults, false);
  }
}
