package evse2mqtt.charging.ac;

import evse2mqtt.charging.Amperes;

/**
 * What a self-sequencing board should be doing.
 *
 * @param current what it may offer when it does; never under its minimum
 * @param barsNextCar a board that would charge the next car unasked must be stopped from doing so
 */
public record Allocation(Order order, Amperes current, int phases, boolean barsNextCar) {
  public enum Order {
    CHARGE,
    /** Let the car ramp down, so that the charge can go on later. */
    PAUSE,
    /** Open the contactor now, and withdraw any offer. */
    CUT
  }
}
