package evse2mqtt.charging.dc;

import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.dc.DcWishes.Flags;
import evse2mqtt.charging.dc.DcWishes.Verdict;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The sequence flags and System_Enable of one DC charge. The controller clears none of them itself,
 * so whatever was left standing would serve the next vehicle.
 */
final class Permissions {
  private static final Duration VEHICLE_STOPS_WITHIN = Duration.ofSeconds(10);

  /** Leaves time to discharge the output before the bridge has to exit. */
  private static final Duration WAIT_WHEN_LEAVING = Duration.ofSeconds(4);

  private static final Duration START_PRESS_WAITS = Duration.ofSeconds(5);

  private static final Set<Reason> BEFORE_A_SESSION =
      EnumSet.of(
          Reason.NOT_AUTHORIZED, Reason.NO_CAR, Reason.WAITING_FOR_BUTTON, Reason.PILOT_UNKNOWN);

  private final boolean autocharge;
  private final PushButton start = new PushButton();
  private final PushButton stop = new PushButton();
  private final Unbroken leaving = new Unbroken(WAIT_WHEN_LEAVING);
  private boolean mayStart;
  private @Nullable Moment startWantedAt;
  private boolean startWanted;
  private boolean blind = true;

  private Verdict verdict = Verdict.PENDING;
  private boolean parametersDone;
  private boolean enabled;
  private boolean aborted;
  private @Nullable Moment stoppingSince;
  private Phase stopPressedIn = Phase.UNKNOWN;

  Permissions(boolean autocharge) {
    this.autocharge = autocharge;
  }

  void update(DcFacts facts, Permit permit, Moment now) {
    Phase phase = facts.phase();
    boolean outOfTime = leaving.holds(permit.leaving(), now);
    if (phase == Phase.UNKNOWN) {
      aborted |= parametersDone;
      blind = true;
      mayStart = false;
      verdict = Verdict.PENDING;
    } else if (phase.holdsVehicle() || (phase.isIdle() && facts.visitor().announced())) {
      // A charge that was under way unseen is not resumed, and a pulled plug is not ramped down.
      aborted |=
          (phase.isPowered() && (blind || facts.pilot() == Pilot.A))
              || (parametersDone && !permit.faults().isEmpty());
      blind = false;
      proceed(facts, permit, outOfTime, now);
    } else {
      blind = false;
      reset();
      // Between charges only: what clearing this flag does during one is not known.
      mayStart = permit.welcomes(autocharge) && facts.stage().reading() != null;
    }
    pressStartIfWanted(phase, now);
  }

  private void proceed(DcFacts facts, Permit permit, boolean outOfTime, Moment now) {
    Phase phase = facts.phase();
    if (stoppingSince == null && (aborted || isOver(permit))) {
      stoppingSince = now;
    }
    if (stoppingSince != null) {
      verdict = verdict == Verdict.PENDING ? Verdict.INVALID : verdict;
      pressStop(phase, now);
      boolean ignored =
          phase.isFrom(Phase.NEGOTIATING, Phase.PAUSED)
              && now.isAtLeast(VEHICLE_STOPS_WITHIN, stoppingSince);
      aborted |= ignored || outOfTime;
    } else if (permit.granted()) {
      grant(facts);
    }
  }

  /** Whether the hold is one that this vehicle cannot wait out. */
  private boolean isOver(Permit permit) {
    boolean awaitsSession =
        !parametersDone && verdict == Verdict.PENDING && BEFORE_A_SESSION.contains(permit.hold());
    // A reboot ends the charge anyway, and would free the plug with the battery connected.
    return (!permit.inSession() && !awaitsSession) || permit.hold() == Reason.BOARD_RESTARTING;
  }

  /** Again in each phase, because the controller does not heed the button in all of them. */
  private void pressStop(Phase phase, Moment now) {
    if (phase != stopPressedIn
        && phase.isFrom(Phase.NEGOTIATING, Phase.PAUSED)
        && stop.press(now)) {
      stopPressedIn = phase;
    }
  }

  private void grant(DcFacts facts) {
    Phase phase = facts.phase();
    if (phase == Phase.AUTHORIZING) {
      verdict = Verdict.VALID;
    }
    // Which of these comes first differs from one of the vendor's diagrams to the next.
    parametersDone |=
        facts.visitor().announced()
            || phase == Phase.EXCHANGING_PARAMETERS
            || phase == Phase.INSULATION_TEST;
    Feedback.Reading stage = facts.stage().reading();
    enabled |=
        parametersDone && facts.visitor().wantsAc() != null && stage != null && stage.ready();
  }

  private void reset() {
    verdict = Verdict.PENDING;
    parametersDone = false;
    enabled = false;
    aborted = false;
    stoppingSince = null;
    stopPressedIn = Phase.UNKNOWN;
  }

  /** The button has no effect until the start authorisation has arrived. */
  private void pressStartIfWanted(Phase phase, Moment now) {
    startWantedAt = startWanted ? now : startWantedAt;
    startWanted = false;
    if (mayStart
        && phase == Phase.WAITING_FOR_VEHICLE
        && !now.isAtLeast(START_PRESS_WAITS, startWantedAt)) {
      startWantedAt = null;
      start.press(now);
    }
  }

  void wantStart() {
    startWanted = true;
  }

  Flags flags(Moment now) {
    return new Flags(
        mayStart, start.isDown(now), verdict, parametersDone && !aborted, stop.isDown(now));
  }

  /** Once given, it is withdrawn only to abort: the controller takes that as an emergency. */
  boolean systemEnable() {
    return enabled && !aborted;
  }

  /** Whether the power stage is wanted for this vehicle. */
  boolean isEngaged() {
    return parametersDone && !aborted;
  }

  boolean isAborted() {
    return aborted;
  }

  boolean isStopping() {
    return stoppingSince != null;
  }
}
