package evse2mqtt.site;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Moment;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an EVSE has told of itself. Its currents are those of the supply, also for DC.
 *
 * @param replayed the broker had it retained, so it may be of any age
 * @param unattended what the board may have begun to offer by itself, unseen
 * @param session null if none is open
 * @param phases how many are connected
 * @param wish null unless a car wants to charge
 * @param held the share that the EVSE holds; null if it holds none, and so is not limited
 * @param offered by the pilot; zero for DC, where the share binds at once
 * @param drawn null unless it is measured, and recent
 */
public record Report(
    boolean replayed,
    Outlet outlet,
    Amperes unattended,
    @Nullable String session,
    int phases,
    @Nullable Wish wish,
    @Nullable Amperes held,
    Amperes offered,
    @Nullable Measured drawn) {

  /** How far a charge has come. */
  public enum Outlet {
    /** The board is not heard, and may go on as it was. */
    UNKNOWN,
    /** No car, no offer, and the contactor is open. */
    VACANT,
    /** A car may be there, but it has no offer and the contactor is open. */
    DEAD,
    OFFERING,
    CHARGING,
    /** The offer has ended, but the contactor is not known to be open. */
    STOPPING;

    boolean offers() {
      return this == OFFERING || this == CHARGING;
    }
  }

  /**
   * @param allowed by its other limits
   * @param maximum by its ratings
   */
  public record Wish(Amperes minimum, Amperes allowed, Amperes maximum) {}

  /**
   * @param currents on the EVSE's own L1, L2 and L3
   * @param at when it arrived
   */
  public record Measured(List<Amperes> currents, Moment at) {
    /** Less is meter noise. */
    static final Amperes FLOWING = Amperes.of(0.5);

    Amperes highest() {
      return Collections.max(currents);
    }

    boolean flows() {
      return FLOWING.isBelow(highest());
    }
  }
}
