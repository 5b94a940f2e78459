package evse2mqtt.charging.ac;

import static java.util.Objects.requireNonNull;

import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Position;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Sequencer;
import evse2mqtt.charging.Unbroken;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What these AC sequencers do alike: supervise the board, pace the offer, and choose the phases.
 */
abstract sealed class AcSequencer<W> implements Sequencer<AcFacts, W>
    permits PilotSequencer, DirectedSequencer, AllocatingSequencer {
  private static final Duration STUCK_AFTER = Duration.ofSeconds(3);

  /** The outcome of one step. */
  record Move<W>(W wishes, Position position) {}

  final AcRules rules;
  final Offer offer = new Offer();
  final PhaseChoice phases;

  private final Supervision supervision;
  private final Unbroken stuck = new Unbroken(STUCK_AFTER);
  private List<Fault> latched;
  private @Nullable Observation seen;
  private @Nullable Position position;

  AcSequencer(AcRules rules, Memory memory) {
    this.rules = rules;
    supervision = new Supervision(rules, offer);
    phases = new PhaseChoice(rules.phases(), memory.choices());
    latched = memory.faults();
  }

  /** Whether the last wishes leave the contactor no right to be closed. */
  abstract boolean toldToOpen();

  abstract Move<W> move(AcFacts facts, Observation observed, Permit permit, Moment now);

  @Override
  public final Observation observe(AcFacts facts, Moment now) {
    boolean ignored = toldToOpen() && facts.contactor() == Contactor.CLOSED;
    seen = supervision.observe(facts, stuck.holds(ignored, now), latched, now);
    phases.observe(seen, offer.current() != null, now);
    return seen;
  }

  @Override
  public final W step(AcFacts facts, Permit permit, Moment now) {
    latched = permit.faults();
    Move<W> move = move(facts, requireNonNull(seen), permit, now);
    position = move.position();
    return move.wishes();
  }

  final boolean changingPhases(AcFacts facts) {
    return phases.isPending() || !Objects.equals(facts.phases(), phases.connected());
  }

  /** Although the permit would allow one. */
  final Reason whyNoOffer(AcFacts facts) {
    if (facts.activity() == AcFacts.Activity.STARTING) {
      return Reason.BOARD_RESTARTING;
    }
    return changingPhases(facts) ? Reason.CHANGING_PHASES : Reason.RESTART_DELAY;
  }

  /** A tethered cable is never locked, whatever the board does with its motor. */
  final @Nullable Boolean locked(AcFacts facts) {
    return rules.locks() ? facts.locked() : Boolean.FALSE;
  }

  @Override
  public final Position position() {
    return requireNonNull(position);
  }

  @Override
  public final Integer phases() {
    return phases.inUse();
  }

  @Override
  public final Integer chosenPhases() {
    return phases.connected();
  }

  @Override
  public final @Nullable Integer pendingPhases() {
    return phases.pending();
  }

  @Override
  public final Answer setPhases(int count) {
    return phases.request(count);
  }
}
