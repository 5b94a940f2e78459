package evse2mqtt.charging.ac;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Unbroken;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Watches an AC board for the faults that its firmware misses or only mentions. */
final class Supervision {
  private static final Duration WELDED_AFTER = Duration.ofSeconds(3);

  private static final Amperes SIMPLIFIED_MODE_LIMIT = Amperes.of(10);

  private final AcRules rules;
  private final OverCurrent overCurrent;
  private final Unbroken welded = new Unbroken(WELDED_AFTER);
  private Plug plug = Plug.UNKNOWN;

  Supervision(AcRules rules, Offer offer) {
    this.rules = rules;
    overCurrent = new OverCurrent(rules, offer);
  }

  /**
   * @param stuck whether the sequencer has waited in vain for the contactor to open
   * @param latched the faults in force
   */
  Observation observe(AcFacts facts, boolean stuck, List<Fault> latched, Moment now) {
    Set<Fault> faults = faults(facts, now);
    if (stuck) {
      faults.add(AcFaults.NOT_OPENING);
    }
    // Boards report what they commanded. A weld is the better evidence.
    boolean shut =
        facts.vitals().online()
            && (faults.contains(AcFaults.WELDED) || latched.contains(AcFaults.WELDED));
    return new Observation(
        facts.vitals(),
        plug(facts),
        facts.pilot(),
        shut ? Contactor.CLOSED : facts.contactor(),
        faults,
        Observation.Caps.ac(
            null,
            rules.capSimplifiedMode() && facts.simplifiedMode() ? SIMPLIFIED_MODE_LIMIT : null),
        false);
  }

  /** In E and F, and while it reboots, the board is blind: what was last seen still holds. */
  private Plug plug(AcFacts facts) {
    if (!facts.vitals().online()) {
      plug = Plug.UNKNOWN;
    } else if (facts.pilot() == Pilot.A) {
      plug = Plug.OUT;
    } else if (Pilot.showsCar(facts.pilot())) {
      plug = Plug.IN;
    }
    return plug;
  }

  private Set<Fault> faults(AcFacts facts, Moment now) {
    var faults = new LinkedHashSet<>(facts.faults());
    if (rules.rcdNeedsOperator() && faults.remove(AcFaults.RCD)) {
      faults.add(AcFaults.RCD_FOR_OPERATOR);
    }
    if (facts.pilot() == Pilot.E) {
      faults.add(AcFaults.PILOT_SHORTED);
    }
    if (facts.pilot() == Pilot.D && !rules.ventilation()) {
      faults.add(AcFaults.VENTILATION);
    }
    MeterReading meter = facts.vitals().meter();
    if (overCurrent.trips(meter, now)) {
      faults.add(AcFaults.OVER_CURRENT);
    }
    if (welded.holds(facts.contactor() == Contactor.OPEN && MeterReading.showsCurrent(meter), now)
        && MeterReading.isFresh(meter, now)) {
      faults.add(AcFaults.WELDED);
    }
    return faults;
  }
}
