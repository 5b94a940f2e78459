package evse2mqtt.board;

import java.time.Duration;

/** What a driver makes of a board that the last run of the bridge left in a session. */
public sealed interface Finding {
  Finding NOT_YET = new NotYet();
  Finding REBOOTED = new Changed("the board may have rebooted");
  Finding FAULTED = new Changed("the board reports a fault");

  /** The board has not told enough. */
  record NotYet() implements Finding {}

  /**
   * @param why a clause for the log
   */
  record Changed(String why) implements Finding {}

  /**
   * The board has run all along.
   *
   * @param stillOffering and its offer still stands, to a car that is still there
   * @param missedWh what its meter has counted meanwhile
   */
  record Same(boolean stillOffering, double missedWh) implements Finding {}

  /** Whether a board that has been up that long was up before the bridge went away. */
  static boolean outlasts(long uptimeMillis, Duration away) {
    // The board's clock may be fast, and a boot just before the crash may have gone unheard.
    return uptimeMillis > away.toMillis() + away.toMillis() / 20 + 1000;
  }
}
