package evse2mqtt.charging;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What people and programs can ask of an EVSE. Each request is answered at once and takes effect in
 * the next step; a refused one changes nothing. Ask {@link #lacks} first.
 */
public final class Controls {
  private final Standing standing;
  private final Sequencer<?, ?> sequencer;

  Controls(Standing standing, Sequencer<?, ?> sequencer) {
    this.standing = standing;
    this.sequencer = sequencer;
  }

  public Optional<String> lacks(Ability ability) {
    return lacks(sequencer, ability);
  }

  public static Optional<String> lacks(Sequencer<?, ?> sequencer, Ability ability) {
    return ability == Ability.AUTHORIZE
        ? sequencer.lacks(Ability.CONTROL).or(sequencer::authorizesElsewhere)
        : sequencer.lacks(ability);
  }

  /** Whether EVerest runs the sequence, so that some requests would fight it. */
  public boolean areWithEverest() {
    return standing.directive != null;
  }

  public Answer setLimit(Limit limit, Moment now) {
    return standing.limits.set(limit, standing.seen, sequencer.phases(), now);
  }

  /** From the first call on, the EVSE is in a circuit. */
  public void share(Limit limit) {
    standing.limits.share(limit);
  }

  public Answer release(String source) {
    return standing.limits.release(source);
  }

  public Answer setEnabled(boolean enabled, Moment now) {
    List<Fault> latched = standing.faults.latched();
    if (enabled && !latched.isEmpty()) {
      Fault fault = latched.get(0);
      String remedy =
          fault.clearsBy() == Fault.ClearsBy.UNPLUG ? "Unplug the car" : "Send clear_faults";
      return Answer.refused(fault.code(), fault.message() + " " + remedy + " first.");
    }
    standing.resumedAt = enabled && !standing.enabled ? now : standing.resumedAt;
    standing.enabled = enabled;
    return Answer.applied(
        new Answer.Flag(enabled), enabled ? "Charging is enabled." : "Charging is paused.");
  }

  public Answer setAvailable(boolean available, Moment now) {
    standing.available = available;
    if (!available) {
      endSession(StopReason.OUT_OF_SERVICE, now);
    }
    return Answer.applied(
        new Answer.Flag(available), available ? "In service." : "Out of service.");
  }

  /**
   * @param validity how long to wait for a car; null for the configured time
   */
  public Answer authorize(String token, @Nullable Duration validity, Moment now) {
    Authorization authorization = standing.sessions.authorization();
    if (standing.sessions.isRunning()) {
      return Answer.refused("session_running", "A session is already running.");
    }
    if (!standing.available) {
      return Answer.refused(Reason.OUT_OF_SERVICE);
    }
    Reason barred = authorization.barredUntilUnplug();
    if (barred != null) {
      return Answer.refused(barred);
    }
    authorization.grant(token, validity, now);
    if (lacks(Ability.PRESS_START).isEmpty()) {
      sequencer.pressStart();
    }
    return Answer.applied(new Answer.Flag(true), "Authorised for one session.");
  }

  public Answer presentToken(String token, Moment now) {
    if (standing.rules.access().lists(token)) {
      return authorize(token, null, now);
    }
    standing.events.accept(new Event.OfToken(token));
    return Answer.applied(
        new Answer.Flag(false), "The token is not on the local list; token_presented is raised.");
  }

  public Answer stop(Moment now) {
    if (standing.sessions.isOpen()) {
      endSession(StopReason.STOPPED, now);
      return Answer.applied(null, "The session is ending.");
    }
    return standing.sessions.authorization().take() != null
        ? Answer.applied(null, "The waiting authorisation is withdrawn.")
        : Answer.refused("no_session", "No session is running.");
  }

  public Answer emergencyStop(Moment now) {
    standing.faults.raise(Fault.EMERGENCY_STOP);
    endSession(StopReason.EMERGENCY_STOP, now);
    return standing.seen.vitals().online()
        ? sequencer
            .emergencyCaveat()
            .map(caveat -> Answer.limited(null, "not_immediate", caveat))
            .orElse(Answer.applied(null, "Power is being cut, and stays off until clear_faults."))
        : Answer.limited(
            null,
            "offline",
            "The stop is latched, but the board is offline and may not have cut the power.");
  }

  public Answer clearFaults(Moment now) {
    Answer answer = standing.faults.clearByOperator(standing.seen);
    if (standing.faults.needReset() && answer.outcome() != Answer.Outcome.REFUSED) {
      requestReset(now);
    }
    return answer;
  }

  public Answer setEnergyLimit(double wh) {
    standing.sessions.limitEnergy(wh == 0 ? null : wh);
    return wh == 0
        ? Answer.applied(null, "The energy limit is removed.")
        : Answer.applied(new Answer.Quantity(wh), "The session ends at that energy.");
  }

  public Answer start() {
    return ifOnline(
        () -> {
          Reason obstacle = standing.enabled ? standing.outOfOrder() : Reason.DISABLED;
          if (obstacle == null
              && !standing.sessions.isRunning()
              && !standing.sessions.authorization().granted()) {
            obstacle = Reason.NOT_AUTHORIZED;
          }
          if (obstacle != null) {
            return Answer.refused(obstacle);
          }
          sequencer.pressStart();
          return Answer.applied(null, "The start button is pressed.");
        });
  }

  public Answer setDischarge(Amperes current, @Nullable Duration ttl, Moment now) {
    return standing.sessions.isRunning()
        ? sequencer.setDischarge(current, ttl == null ? null : now.plus(ttl))
        : Answer.refused(
            "no_session", "No session is running. Each vehicle must be asked for anew.");
  }

  public Answer setPhases(int phases) {
    return ifOnline(() -> sequencer.setPhases(phases));
  }

  public Answer unlock(Moment now) {
    return ifOnline(() -> freePlug(now));
  }

  private Answer freePlug(Moment now) {
    if (!standing.faults.all().isEmpty() && standing.seen.contactor() == Contactor.CLOSED) {
      return Answer.refused(
          "contactor_closed", "The contactor is not confirmed open, so the plug stays locked.");
    }
    endSession(StopReason.UNLOCKED, now);
    standing.sessions.authorization().barUntilUnplug();
    standing.unlocked = true;
    sequencer.unlock();
    return Answer.applied(null, "The plug is freed as soon as the power is off.");
  }

  public Answer replug() {
    return ifOnline(this::wakeCar);
  }

  private Answer wakeCar() {
    if (standing.seen.plug() != Plug.IN) {
      return Answer.refused(Reason.NO_CAR);
    }
    if (!standing.faults.all().isEmpty()) {
      return Answer.refused(Reason.FAULT);
    }
    sequencer.replug();
    return Answer.applied(null, "The car is shown an unplug and a new plug-in.");
  }

  /**
   * @param byLine a reset line also reaches a board that has hung
   */
  public Answer reset(boolean byLine, Moment now) {
    if (standing.leaving) {
      return Answer.refused(Reason.SHUTTING_DOWN);
    }
    Outage outage = standing.seen.vitals().outage();
    // Not without a link: some boards would then charge any car, with nobody to stop them.
    boolean reachable = byLine && outage != null && outage.reason() != Reason.LINK_DOWN;
    return reachable ? requestReset(now) : ifOnline(() -> requestReset(now));
  }

  private Answer requestReset(Moment now) {
    standing.resetRequested = requireNonNullElse(standing.resetRequested, now);
    return Answer.applied(null, "The board reboots as soon as the power is off.");
  }

  /** Ends any session in good order and lets no other start. */
  public void shutDown(Moment now) {
    standing.leaving = true;
    // Some boards charge any car after a boot, and nobody would be there to stop them.
    standing.resetRequested = null;
    endSession(StopReason.SHUTDOWN, now);
  }

  private void endSession(StopReason reason, Moment now) {
    standing.sessions.authorization().take();
    standing.sessions.end(reason, now);
  }

  private Answer ifOnline(Supplier<Answer> action) {
    Outage outage = standing.seen.vitals().outage();
    return outage == null ? action.get() : Answer.refused("offline", outage.message());
  }
}
