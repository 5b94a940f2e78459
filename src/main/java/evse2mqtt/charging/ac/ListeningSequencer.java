package evse2mqtt.charging.ac;

import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Position;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Sequencer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** For a board that is only listened to: it tells what the board does, and wishes nothing. */
public final class ListeningSequencer implements Sequencer<AcFacts, ListeningSequencer.NoWishes> {
  /** All that a driver is asked for. */
  public enum NoWishes {
    NONE
  }

  private static final String WHY_NOT = "With listen_only the bridge sends nothing to the board.";

  private final Supervision supervision;
  private final int phases;
  private Contactor contactor = Contactor.UNKNOWN;
  private @Nullable Pilot pilot;
  private boolean hasCharged;

  public ListeningSequencer(AcRules rules) {
    supervision = new Supervision(rules, new Offer());
    phases = rules.phases().installed();
  }

  @Override
  public Observation observe(AcFacts facts, Moment now) {
    pilot = facts.pilot();
    contactor = facts.contactor() == Contactor.UNKNOWN ? inferContactor(facts) : facts.contactor();
    Observation seen = supervision.observe(facts.with(contactor), false, List.of(), now);
    hasCharged = contactor == Contactor.CLOSED || (hasCharged && seen.plug() == Plug.IN);
    return seen;
  }

  /** A contactor is reported only when it moves, and a listener cannot make it move. */
  private static Contactor inferContactor(AcFacts facts) {
    if (MeterReading.showsCurrent(facts.vitals().meter())) {
      return Contactor.CLOSED;
    }
    return facts.pilot() == null || Pilot.asksForPower(facts.pilot())
        ? Contactor.UNKNOWN
        : Contactor.OPEN;
  }

  @Override
  public NoWishes step(AcFacts facts, Permit permit, Moment now) {
    return NoWishes.NONE;
  }

  @Override
  public Position position() {
    if (contactor == Contactor.CLOSED) {
      return new Position("charging", null, null, null, true);
    }
    Reason obstacle = hasCharged && pilot == Pilot.B ? Reason.PAUSED_BY_CAR : Reason.LEFT_TO_BOARD;
    return new Position("listening", obstacle, null, null, true);
  }

  @Override
  public Integer phases() {
    return phases;
  }

  @Override
  public Optional<String> lacks(Ability ability) {
    return Optional.of(WHY_NOT);
  }
}
