package evse2mqtt.charging.ac;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Vitals;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a board has told that runs the whole sequence itself, from a press of its button.
 *
 * @param pilot null while the board does not measure it, or reads no valid level
 * @param signalled what the pilot really offers; null for nothing
 * @param cable as the board measured it
 */
public record ButtonFacts(
    Vitals vitals,
    Stage stage,
    @Nullable Pilot pilot,
    Contactor contactor,
    @Nullable Amperes signalled,
    @Nullable Amperes cable,
    Set<Fault> faults) {

  /** Where the board is in its own sequence. */
  public enum Stage {
    UNKNOWN,
    /** Unlocked, and blind until the button is pressed. */
    IDLE,
    LOOKING_FOR_CAR,
    LOCKING,
    OFFERING,
    /** The first seconds of a charge, in which the board ignores its allocation. */
    STARTING,
    CHARGING,
    /** The offer has ended; the contactor is still closed. */
    STOPPING,
    /** A fixed wait with the pilot disconnected. */
    RESTING,
    WAITING_FOR_ALLOCATION,
    /** The car did not take the offer, and the board does not repeat it unasked. */
    GIVEN_UP,
    /** The button was pressed to end the charge. */
    ENDING,
    UNLOCKING,
    /** As idle, but the plug may still be locked. */
    FINISHED,
    FAILED;

    public boolean signalsOffer() {
      return this == OFFERING || this == STARTING || this == CHARGING;
    }

    /** Whether the board has closed the contactor, though the host may have opened it since. */
    public boolean isLive() {
      return this == STARTING || this == CHARGING || this == STOPPING;
    }

    /** Whether the board has a car in hand. */
    public boolean holdsCar() {
      return switch (this) {
        case LOCKING,
            OFFERING,
            STARTING,
            CHARGING,
            STOPPING,
            RESTING,
            WAITING_FOR_ALLOCATION,
            GIVEN_UP ->
            true;
        case UNKNOWN, IDLE, LOOKING_FOR_CAR, ENDING, UNLOCKING, FINISHED, FAILED -> false;
      };
    }
  }

  public static ButtonFacts unknown(Vitals vitals, Set<Fault> faults) {
    return new ButtonFacts(vitals, Stage.UNKNOWN, null, Contactor.UNKNOWN, null, null, faults);
  }
}
