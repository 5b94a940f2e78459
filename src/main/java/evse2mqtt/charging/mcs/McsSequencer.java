package evse2mqtt.charging.mcs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Event;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Position;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Sequencer;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.mcs.McsFacts.ChargeEnable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Says Ready to a vehicle that may charge. NotReady under load is an emergency stop to the vehicle,
 * so an orderly stop first asks the program that talks to it.
 */
public final class McsSequencer implements Sequencer<McsFacts, McsWishes> {
  /** The board reports every 104 ms, so this allows for several lost frames each way. */
  private static final Duration CONFIRMED_WITHIN = Duration.ofSeconds(1);

  /** Leaves time to confirm NotReady before the bridge has to exit. */
  private static final Duration WAIT_WHEN_LEAVING = Duration.ofSeconds(7);

  private final Duration stopTimeout;
  private final Unbroken notReadyIgnored = new Unbroken(CONFIRMED_WITHIN);
  private final Unbroken leaving = new Unbroken(WAIT_WHEN_LEAVING);
  private final List<Event> events = new ArrayList<>();

  private Plug plug = Plug.UNKNOWN;
  private Plug lastKnownPlug = Plug.UNKNOWN;
  private boolean ready;
  private boolean hasCharged;
  private boolean resetDue;
  private boolean leavingAnnounced;
  private @Nullable Moment stopRequestedAt;
  private @Nullable Position position;

  /**
   * @param stopTimeout how long a vehicle gets to leave C after a stop was requested
   */
  public McsSequencer(Duration stopTimeout) {
    this.stopTimeout = stopTimeout;
  }

  @Override
  public Observation observe(McsFacts facts, Moment now) {
    boolean wasIn = lastKnownPlug == Plug.IN;
    plug = plug(facts);
    lastKnownPlug = plug == Plug.UNKNOWN ? lastKnownPlug : plug;
    resetDue = wasIn && plug == Plug.OUT && hasLatched(facts);
    // With no vehicle there, a timeout has interrupted nothing.
    resetDue |= facts.onlyMissedHost() && plug == Plug.OUT;

    var faults = new LinkedHashSet<>(facts.faults());
    if (facts.line() == ChargeEnable.E) {
      faults.add(McsFaults.LINE_SHORTED);
    }
    if (notReadyIgnored.holds(!ready && showsReady(facts), now)) {
      faults.add(McsFaults.NOT_READY_IGNORED);
      notReadyIgnored.restart();
      resetDue = true;
    }
    return new Observation(
        facts.vitals(),
        plug,
        pilot(facts.line()),
        hvReady(facts),
        faults,
        Observation.Caps.NONE,
        false);
  }

  private Plug plug(McsFacts facts) {
    if (!facts.vitals().online()) {
      return Plug.UNKNOWN;
    }
    return switch (facts.line()) {
      case A -> Plug.OUT;
      case INVALID, E -> Boolean.FALSE.equals(facts.inserted()) ? Plug.OUT : plug;
      case B0, B, C, EC -> Boolean.TRUE.equals(facts.inserted()) ? Plug.IN : plug;
      case UNKNOWN -> plug;
    };
  }

  private static boolean hasLatched(McsFacts facts) {
    return facts.faults().stream().anyMatch(fault -> fault.clearsBy() == Fault.ClearsBy.RESET);
  }

  private static boolean showsReady(McsFacts facts) {
    return facts.line() == ChargeEnable.B || facts.line() == ChargeEnable.C;
  }

  private static @Nullable Pilot pilot(ChargeEnable line) {
    return switch (line) {
      case A -> Pilot.A;
      case B0, B -> Pilot.B;
      case C, EC -> Pilot.C;
      case E -> Pilot.E;
      case UNKNOWN, INVALID -> null;
    };
  }

  /** It is not reported, but it closes in C and only then. Safe state leaves C within a cycle. */
  private static Contactor hvReady(McsFacts facts) {
    return switch (facts.line()) {
      case UNKNOWN -> Contactor.UNKNOWN;
      case C -> Contactor.CLOSED;
      default -> Contactor.OPEN;
    };
  }

  @Override
  public McsWishes step(McsFacts facts, Permit permit, Moment now) {
    boolean outOfTime = leaving.holds(permit.leaving(), now);
    boolean welcome = permit.granted() || permit.mayTalk();
    boolean sound = !permit.cutsPower() && Boolean.TRUE.equals(facts.inserted());
    boolean underLoad = ready && facts.line() == ChargeEnable.C;
    if (sound && underLoad && !welcome) {
      ready = !outOfTime && mayRampDown(permit, now);
    } else {
      // Only from B0: for a vehicle that still asks, Ready would close HV-ready at once.
      ready = sound && welcome && (ready || facts.line() == ChargeEnable.B0);
      stopRequestedAt = null;
    }
    hasCharged = underLoad || (hasCharged && ready);
    position =
        new Position(
            step(facts),
            obstacle(facts),
            null,
            null,
            !ready && facts.line() != ChargeEnable.UNKNOWN && !showsReady(facts));
    return new McsWishes(ready, resetDue);
  }

  private boolean mayRampDown(Permit permit, Moment now) {
    boolean first = stopRequestedAt == null;
    stopRequestedAt = requireNonNullElse(stopRequestedAt, now);
    Duration left = stopTimeout.minus(now.since(stopRequestedAt));
    boolean shortened =
        permit.leaving() && !leavingAnnounced && left.compareTo(WAIT_WHEN_LEAVING) > 0;
    leavingAnnounced = permit.leaving();
    if (first || shortened) {
      events.add(
          new Event.OfStopRequest(
              requireNonNull(permit.hold()), shortened ? WAIT_WHEN_LEAVING : left));
    }
    return !now.isAtLeast(stopTimeout, stopRequestedAt);
  }

  private String step(McsFacts facts) {
    if (facts.line() == ChargeEnable.UNKNOWN) {
      return "starting";
    }
    if (!ready) {
      return showsReady(facts) ? "withdrawing" : "not_ready";
    }
    if (stopRequestedAt != null) {
      return "stop_requested";
    }
    return facts.line() == ChargeEnable.C ? "charging" : "ready";
  }

  private @Nullable Reason obstacle(McsFacts facts) {
    if (facts.line() == ChargeEnable.UNKNOWN) {
      return Reason.BOARD_RESTARTING;
    }
    if (!ready) {
      return Reason.WAITING_FOR_VEHICLE_TO_LET_GO;
    }
    if (facts.line() == ChargeEnable.C) {
      return null;
    }
    return hasCharged ? Reason.PAUSED_BY_CAR : Reason.WAITING_FOR_CAR;
  }

  @Override
  public List<Event> takeEvents() {
    List<Event> taken = List.copyOf(events);
    events.clear();
    return taken;
  }

  @Override
  public Position position() {
    return requireNonNull(position);
  }

  @Override
  public Duration stopsWithin() {
    return stopTimeout.plus(CONFIRMED_WITHIN);
  }

  @Override
  public @Nullable Integer phases() {
    return null;
  }

  @Override
  public Optional<String> lacks(Ability ability) {
    return switch (ability) {
      case CONTROL, PAUSE, RESET -> Optional.empty();
      case LIMIT, COUNT_ENERGY ->
          Optional.of(
              "This board neither sets nor measures current. That is the job of the program that"
                  + " runs the power path.");
      default -> ability.absent();
    };
  }
}
