package evse2mqtt.charging.station;

import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.station.StationFacts.Stage;
import evse2mqtt.charging.station.StationFacts.Transaction;
import evse2mqtt.charging.station.StationWishes.Errand;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a station is asked beyond its limit. It undoes only what it has done itself, since others
 * may pause or disable the station too.
 */
final class Errands {
  private @Nullable Transaction toStop;
  private boolean unlockWanted;
  private boolean pausedByUs;
  private boolean resumeAsked;
  private boolean outOfService;
  private boolean disabledByUs;

  /** What the last run of the bridge had chosen, it may also have told the station. */
  Errands(Memory.Choices remembered) {
    pausedByUs = !remembered.enabled();
    disabledByUs = !remembered.available();
  }

  void stop(Transaction transaction) {
    toStop = transaction;
  }

  boolean isStopping(Transaction transaction) {
    return transaction.equals(toStop);
  }

  void unlock() {
    unlockWanted = true;
  }

  /**
   * @param limitFails a limit of zero cannot be relied on to pause
   * @param live the contactor may well be closed
   */
  Set<Errand> due(StationFacts facts, Permit permit, boolean limitFails, boolean live) {
    var due = EnumSet.noneOf(Errand.class);
    Transaction transaction = facts.transaction();
    // Unseen, it may be the next car's by now. The limit holds the power off meanwhile.
    if (transaction != null && isStopping(transaction) && facts.stage() != Stage.UNKNOWN) {
      due.add(permit.faults().contains(Fault.EMERGENCY_STOP) ? Errand.EMERGENCY_STOP : Errand.STOP);
    }
    if (facts.vitals().online()) {
      pauseOrResume(facts, permit, limitFails, due);
      disableOrEnable(facts.stage(), permit.hold(), live, due);
      unlockWanted &= permit.unlocked();
      if (unlockWanted && !live) {
        unlockWanted = false;
        due.add(Errand.UNLOCK);
      }
    }
    return due;
  }

  /**
   * Other holds are left to the limit: the next run of the bridge would not know to undo a pause.
   */
  private void pauseOrResume(
      StationFacts facts, Permit permit, boolean limitFails, Set<Errand> due) {
    Stage stage = facts.stage();
    if (facts.transaction() == null) {
      // A station that tells only of changes says nothing to a new run until it is resumed.
      pausedByUs &= stage == Stage.UNKNOWN;
      if (pausedByUs && !resumeAsked && permit.nextCar() != Permit.NextCar.NOTHING) {
        resumeAsked = true;
        due.add(Errand.RESUME);
      }
    } else if (permit.hold() == Reason.DISABLED || limitFails) {
      if (stage.offers()) {
        pausedByUs = true;
        resumeAsked = false;
        due.add(Errand.PAUSE);
      }
    } else if (pausedByUs && permit.granted()) {
      // At least once, since the station may not yet have told of the pause.
      pausedByUs = !(resumeAsked && stage.offers());
      resumeAsked = pausedByUs;
      if (pausedByUs) {
        due.add(Errand.RESUME);
      }
    }
  }

  private void disableOrEnable(Stage stage, @Nullable Reason hold, boolean live, Set<Errand> due) {
    // A fault hides whether the EVSE is in service.
    boolean told = hold != Reason.FAULT;
    outOfService = told ? hold == Reason.OUT_OF_SERVICE : outOfService;
    if (outOfService && !live && (stage != Stage.DISABLED || !disabledByUs)) {
      disabledByUs = true;
      due.add(Errand.DISABLE);
    } else if (!outOfService && disabledByUs && told) {
      disabledByUs = stage == Stage.DISABLED;
      due.add(Errand.ENABLE);
    }
  }
}
