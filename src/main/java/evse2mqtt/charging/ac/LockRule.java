package evse2mqtt.charging.ac;

import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Unbroken;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Locks a socket's plug from B on, and frees it only once the outlet is known to be dead. */
final class LockRule {
  /** The motor has no feedback, so permission waits this long for it. */
  private static final Duration TRAVEL = Duration.ofMillis(500);

  /** Longer than a closing that is already under way takes to be reported. */
  private static final Duration WITHDRAWN_FOR = Duration.ofMillis(500);

  private final boolean socket;
  private final Unbroken withdrawn = new Unbroken(WITHDRAWN_FOR);
  private final Unbroken engaged = new Unbroken(TRAVEL);
  private @Nullable Boolean wish;

  private boolean secure;

  LockRule(boolean socket) {
    this.socket = socket;
  }

  void update(Observation seen, boolean powerPermitted, boolean release, Moment now) {
    boolean safeToFree = withdrawn.holds(!powerPermitted, now) && seen.isDead();
    boolean free = release || seen.plug() == Plug.OUT || seen.pilot() == Pilot.E;
    if (socket && !free && seen.plug() == Plug.IN) {
      wish = true;
    } else if (socket && free && safeToFree) {
      wish = false;
    }
    boolean held = Boolean.TRUE.equals(wish) && seen.vitals().online();
    secure = engaged.holds(held, now) || (secure && held);
  }

  /** An earlier run had locked the plug. */
  void resume() {
    wish = socket ? Boolean.TRUE : null;
    secure = true;
  }

  /** The plug may be stuck although it should be free. This drives the motor once more. */
  void freeAgain() {
    if (Boolean.FALSE.equals(wish)) {

      wish = null;
      withdrawn.restart();
    }
  }

  /** Null while the lock is to be left alone. */
  @Nullable Boolean wish() {
    return wish;
  }

  /** Whether the plug is free, or must stay locked for a weld. */
  boolean isDone(Permit permit) {
    return !Boolean.TRUE.equals(wish) || permit.faults().contains(AcFaults.WELDED);
  }

  boolean allowsPower() {
    return !socket || secure;
  }
}
