package evse2mqtt.sim;

import java.util.List;
import java.util.function.Consumer;

/**
 * A board that speaks its real bytes, with whatever is plugged into it. It has no thread or clock
 * of its own, and is not thread-safe.
 */
public interface Simulator {
  /** Bytes from the host, in any chunks, arriving at the time last advanced to. */
  void receive(byte[] bytes);

  /** Lets time pass up to {@code millis} after power-up, and hands over what the board sends. */
  void advanceTo(long millis, Consumer<byte[]> toHost);

  /** What instruments on the outlet would show, whatever the firmware believes or reports. */
  Outlet outlet();

  /** How often the board has been reset or powered up, by anybody. */
  int boots();

  /** What can be done to the board and its car from outside. */
  List<SimAction> actions();

  /**
   * Does one of {@link #actions}.
   *
   * @param argument empty for the action's default
   * @return a sentence that says what happened
   * @throws IllegalArgumentException with a sentence for the user, having changed nothing
   */
  String act(String action, String argument);

  /** Plugs a car in, and then does whatever else its driver must do at this board to charge. */
  default void arrive(String carKind) {
    act("plug", carKind);
  }

  /** Does what a driver must do at this board to get the cable back, and unplugs. */
  default void depart() {
    act("unplug", "");
  }

  /** The outlet in one line, for people. */
  default String describe() {
    return outlet().inWords();
  }
}
