package evse2mqtt.charging.everest;

import evse2mqtt.charging.ChargerRules;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Directive;
import evse2mqtt.charging.Directive.Signal;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.State;
import evse2mqtt.charging.Status;
import evse2mqtt.charging.Steering;
import evse2mqtt.charging.StopReason;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.Vitals;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stands between one EVSE's rules and the EVerest that runs its sequence. */
public final class Liaison {
  private static final Duration BEAT = Duration.ofSeconds(1);

  /** EVerest looks at its errors ten times a second. */
  private static final Duration NUDGE_LASTS = Duration.ofSeconds(1);

  /**
   * The EVSE after a step.
   *
   * @param residualMa null unless the board measures it
   */
  public record Scene(State state, Vitals vitals, Memory memory, @Nullable Double residualMa) {}

  private final Terms terms;
  private final Steering steering;
  private final Consumer<Notice> out;
  private final Orders orders;
  private final Alarms alarms;
  private final Sightings sightings;
  private final Nameplate nameplate;
  private final StopRequests stops;
  private final Unbroken neverPermitted;
  private final Unbroken noLongerPermitted;
  private final List<Order.Request> requests = new ArrayList<>();

  private boolean inContact;

  /** The last heartbeat; while there is none, the first order that waits for one. */
  private @Nullable Moment heardAt;

  private Order.@Nullable Heartbeat lastBeat;
  private @Nullable Moment checkedAt;
  private @Nullable Moment nudgedAt;
  private boolean inheritedSession;
  private boolean inTransaction;
  private boolean endedByEverest;
  private @Nullable String token;
  private @Nullable String phaseRefusal;
  private boolean carAttached;
  private boolean closed;
  private boolean closedWithPermission;

  public Liaison(
      Terms terms, ChargerRules rules, Memory memory, Steering steering, Consumer<Notice> out) {
    this.terms = terms;
    this.steering = steering;
    this.out = out;
    orders = new Orders(terms);
    alarms = new Alarms(out);
    sightings = new Sightings(terms, out);
    nameplate = new Nameplate(terms, rules, out);
    stops = new StopRequests(memory, out);
    neverPermitted = new Unbroken(terms.fitting().permissionDueWithin());
    noLongerPermitted = new Unbroken(terms.fitting().letGoWithin());
    inheritedSession = memory.hasOpenSession();
    carAttached = inheritedSession;
  }

  public void hear(Order order, Moment now) {
    expire(now);
    if (order instanceof Order.Heartbeat beat) {
      beat(beat, now);
    } else if (order instanceof Order.Request request) {
      serve(request, now);
    } else if (order == Order.Plain.GAP) {
      loseContact();
      checkedAt = null;
    } else {
      // EVerest answers our first check at once, and its next heartbeat may be a second away.
      heardAt = heardAt == null ? now : heardAt;
      obey(order, now);
    }
  }

  private void obey(Order order, Moment now) {
    orders.take(order, now);
    if (order == Order.Plain.ENABLE) {
      // It has discarded all earlier events, and begins anew with any car.
      nudgedAt = null;
      sightings.tellAgain();
      // It may have restarted, too quickly for a heartbeat without a counter to show that.
      alarms.tellAgain(true);
      nameplate.tellAgain();
    } else if (order == Order.Plain.DISABLE) {
      sightings.tellContactorAgain();
      endTransaction(StopReason.OUT_OF_SERVICE, now);
    } else if (order instanceof Order.Replug) {
      out.accept(Notice.Plain.REPLUG_STARTED);
    }
  }

  private void expire(Moment now) {
    if (heardAt != null && now.isAtLeast(terms.silentAfter(), heardAt)) {
      loseContact();
    }
  }

  private void loseContact() {
    inContact = false;
    heardAt = null;
    orders.forget();
    if (!carAttached) {
      orders.forgetUnlock();
    }
  }

  private void beat(Order.Heartbeat beat, Moment now) {
    Long count = beat.count();
    Long before = lastBeat == null ? null : lastBeat.count();
    boolean restarted =
        count != null && ((count == 0 && !inContact) || (before != null && count < before));
    if (restarted) {
      startAfresh(now);
    }
    if (restarted || !inContact) {
      greet(restarted, now);
    } else if (orders.enabled()) {
      sightings.confirm();
    }
    lastBeat = beat;
    heardAt = now;
    inContact = true;
  }

  private void startAfresh(Moment now) {
    // Those that came in a silence are the new EVerest's.
    if (inContact) {
      orders.forget();
    }
    orders.forgetUnlock();
    orders.restorePhases();
    inheritedSession = false;
    endTransaction(StopReason.INTERRUPTED, now);
  }

  /**
   * EVerest repeats no order, so it would go on believing in a duty that has been dropped here. An
   * error that comes and goes makes it offer anew. A car that still waits for authorisation is
   * spared that, since EVerest would have it plugged in again.
   */
  private void greet(boolean restarted, Moment now) {
    nudgedAt = steering.isInSession() || inheritedSession ? now : null;
    inheritedSession = false;
    alarms.tellAgain(restarted);
    nameplate.tellAgain();
    sightings.tellAgain();
    stops.tellAgain();
    checkedAt = null;
  }

  private void serve(Order.Request request, Moment now) {
    requests.add(request);
    switch (request.subject()) {
      case START_TRANSACTION -> {
        inTransaction = true;
        token = request.token();
        stops.settle();
        steering.forgiveStop();
      }
      case STOP_TRANSACTION -> endTransaction(StopReason.STOPPED, now);
      case STOP_ALL_TRANSACTIONS -> {
        startAfresh(now);
        // Just before, it has stopped the transaction that its last run left open.
        steering.forgiveStop();
      }
      case RESET_RCD -> {
        // Only an unplug or an operator clears a trip.
      }
    }
  }

  private void endTransaction(StopReason reason, Moment now) {
    endedByEverest = true;
    steering.endSession(reason, now);
    forgetTransaction();
  }

  private void forgetTransaction() {
    inTransaction = false;
    token = null;
    nudgedAt = null;
    stops.settle();
  }

  /** Before each step of the rules. */
  public void steer(Moment now) {
    expire(now);
    if (orders.finishReplug(now)) {
      out.accept(Notice.Plain.REPLUG_FINISHED);
    }
    Directive directive = directive(now);
    steering.follow(directive);
    // Without a meter module, or after a gap, an offer is the only sign of an authorisation.
    boolean offers = directive.signal() == Signal.CURRENT || directive.power();
    steering.vouch(inTransaction || offers, token, now);
    Integer phases = orders.phases();
    String refusal = phases == null ? null : steering.setPhases(phases).orElse(null);
    // Fewer phases than EVerest counts on do no harm.
    phaseRefusal = phases != null && phases < terms.phases() ? refusal : null;
  }

  private Directive directive(Moment now) {
    boolean power = inContact && orders.permitsPower();
    Reason absence = orders.enabled() ? null : Reason.DISABLED_IN_EVEREST;
    Reason outOfOrder = inContact ? absence : Reason.EVEREST_SILENT;
    boolean cut = mustCut(power, outOfOrder == null && orders.pause() == null, now);
    return inContact
        ? new Directive(
            outOfOrder,
            orders.pause(),
            orders.signal(),
            orders.current(),
            power,
            cut,
            orders.unlock())
        : new Directive(outOfOrder, null, Signal.STEADY, null, false, cut, orders.unlock());
  }

  /** For a board that closes its contactor as soon as the car asks. */
  private boolean mustCut(boolean power, boolean offering, Moment now) {
    boolean unpermitted = closed && !power;
    closedWithPermission = closed && (closedWithPermission || power);
    boolean waitedInVain = neverPermitted.holds(unpermitted, now);
    boolean withdrawn = noLongerPermitted.holds(unpermitted && closedWithPermission, now);
    return waitedInVain || withdrawn || (unpermitted && !offering);
  }

  /** After each step of the rules. */
  public void report(Scene scene, Moment now) {
    State state = scene.state();
    follow(state);
    boolean online = state.status() != Status.OFFLINE;
    boolean stateF = inContact && orders.signal() == Signal.STATE_F;
    alarms.raise(state, ownAlarms(now));
    if (online) {
      nameplate.tell(state, circumstances(scene), now);
      sightings.tellUnplug(stateF, now);
    } else {
      nameplate.tellAgain();
      sightings.tellAgain();
    }
    alarms.clearTheRest();
    if (online) {
      sightings.tell(state, stateF, now);
    }
    stops.tell(state, scene.memory(), endedByEverest);
    endedByEverest &= !steering.isInSession();
    if (now.isAtLeast(BEAT, checkedAt)) {
      checkedAt = now;
      out.accept(Notice.Plain.CHECK);
      measure(scene);
    }
    requests.forEach(request -> answer(request, state));
    requests.clear();
  }

  private void follow(State state) {
    closed = state.contactor() == Contactor.CLOSED;
    if (carAttached && state.plug().endsVisit()) {
      orders.endOffer();
      forgetTransaction();
      sightings.unplugged();
    }
    carAttached = state.plug() == Plug.UNKNOWN ? carAttached : state.plug() == Plug.IN;
  }

  private Map<Alarm, String> ownAlarms(Moment now) {
    var own = new EnumMap<Alarm, String>(Alarm.class);
    if (!now.isAtLeast(NUDGE_LASTS, nudgedAt)) {
      own.put(Alarm.ORDERS_LOST, "The bridge was out of contact, and has ended the PWM.");
    }
    if (orders.digitalRefused()) {
      own.put(Alarm.REFUSAL, Reason.DIGITAL_COMMUNICATION_OFF.message());
    } else if (phaseRefusal != null) {
      own.put(Alarm.REFUSAL, phaseRefusal);
    }
    return own;
  }

  private Nameplate.Circumstances circumstances(Scene scene) {
    return new Nameplate.Circumstances(
        scene.vitals().ratings(),
        steering.switchesPhases(),
        orders.signal() == Signal.DIGITAL && steering.isInSession(),
        lastBeat != null && lastBeat.count() != null);
  }

  private void measure(Scene scene) {
    MeterReading meter = scene.vitals().meter();
    Double lifetimeWh = scene.memory().lifetimeWh();
    if (terms.metered() && meter != null && lifetimeWh != null && !Double.isNaN(meter.energyWh())) {
      out.accept(new Notice.Reading(meter, lifetimeWh, terms.phases()));
    }
    if (scene.residualMa() != null && scene.vitals().online()) {
      out.accept(new Notice.ResidualCurrent(scene.residualMa()));
    }
  }

  private void answer(Order.Request request, State state) {
    String replyTo = request.replyTo();
    if (replyTo == null) {
      return;
    }
    boolean rcdSound =
        state.status() != Status.OFFLINE
            && state.faults().stream()
                .map(Alarm::of)
                .noneMatch(alarm -> alarm == Alarm.RCD || alarm == Alarm.RCD_SELF_TEST);
    out.accept(
        request.subject() == Order.Subject.RESET_RCD
            ? new Notice.RcdState(replyTo, rcdSound)
            : new Notice.Unsigned(replyTo));
  }
}
