package evse2mqtt.charging.everest;

import java.time.Duration;

/**
 * How much of the sequence a board can leave to EVerest.
 *
 * @param readsCable it has a socket, and measures the cable in it
 * @param permissionDueWithin how long a contactor that closes by itself may wait for EVerest's word
 * @param letGoWithin how long it stays closed after that word is taken back, while the PWM stands
 */
public record Fitting(
    Kind kind, boolean readsCable, Duration permissionDueWithin, Duration letGoWithin) {

  public static final Fitting PILOT_LEVEL =
      new Fitting(Kind.PILOT_LEVEL, false, Duration.ZERO, Duration.ZERO);

  /** What the board can be told. */
  public enum Kind {
    /** Everything. */
    PILOT_LEVEL,
    /** A current. It starts at its button, and closes when the car asks. */
    ALLOCATED,
    /** Ready or NotReady. */
    READY_LINE
  }

  public static Fitting allocated(boolean socket) {
    return new Fitting(Kind.ALLOCATED, socket, Duration.ofSeconds(2), Duration.ZERO);
  }

  /**
   * An orderly end of a DC charge takes the permission back just before the vehicle lets go, and
   * NotReady would make an emergency stop of it.
   */
  public static Fitting readyLine(Duration stopTimeout) {
    Duration letGo = Duration.ofSeconds(1);
    return new Fitting(Kind.READY_LINE, false, stopTimeout.plus(letGo), letGo);
  }
}
