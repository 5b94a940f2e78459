package evse2mqtt.charging.everest;

import java.time.Duration;

/**
 * The configured side of serving a board to EVerest.
 *
 * @param silentAfter without a heartbeat
 * @param digital whether a duty of 5 % is passed on
 * @param metered EVerest has a module for the board's meter
 */
public record Terms(
    Fitting fitting,
    Duration silentAfter,
    boolean digital,
    boolean metered,
    int phases,
    boolean changesPhasesAtWill) {

  boolean is(Fitting.Kind kind) {
    return fitting.kind() == kind;
  }
}
