package evse2mqtt.charging;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The part of the rules that depends on the kind of board.
 *
 * @param <F> the facts that this kind of board reports
 * @param <W> the wishes that it can carry out
 */
public interface Sequencer<F, W> {
  /** The first half of a step: reads the facts and looks for faults. */
  Observation observe(F facts, Moment now);

  /** The second half: what the board should now do, given what was just observed. */
  W step(F facts, Permit permit, Moment now);

  Position position();

  /**
   * The phases that are, or will next be, connected. Watts are divided among these. Null for DC.
   */
  @Nullable Integer phases();

  /** The count to ask the board for after a restart. */
  default @Nullable Integer chosenPhases() {
    return null;
  }

  /** A count that has been accepted, but waits for its pause; null if none does. */
  default @Nullable Integer pendingPhases() {
    return null;
  }

  /** What the board would go on giving if the bridge died now; null if nothing. */
  default @Nullable Amperes standingOffer() {
    return null;
  }

  /** Before the first step: the board still has the {@link #standingOffer} of an earlier run. */
  default void resume(Amperes offered, Moment since, Moment now) {}

  /** The longest that an orderly stop can take, until the contactor is reported open. */
  default Duration stopsWithin() {
    return Duration.ofSeconds(8);
  }

  /** Whether the output may be live although the contactor is open. */
  default boolean mayHoldVoltage() {
    return false;
  }

  /** What the last step has to announce. */
  default List<Event> takeEvents() {
    return List.of();
  }

  /** Why this board cannot do that; empty if it can. */
  Optional<String> lacks(Ability ability);

  /** Needs {@link Ability#SWITCH_PHASES}. */
  default Answer setPhases(int phases) {
    throw new UnsupportedOperationException();
  }

  /**
   * Needs {@link Ability#UNLOCK}. The permit says that the plug is to be free; this says that
   * somebody has just asked.
   */
  default void unlock() {
    throw new UnsupportedOperationException();
  }

  /** Needs {@link Ability#REPLUG}. */
  default void replug() {
    throw new UnsupportedOperationException();
  }

  /** Needs {@link Ability#PRESS_START}. */
  default void pressStart() {
    throw new UnsupportedOperationException();
  }

  /**
   * Needs {@link Ability#DISCHARGE}. It holds for the running session.
   *
   * @param until null for no time limit
   */
  default Answer setDischarge(Amperes current, @Nullable Moment until) {
    throw new UnsupportedOperationException();
  }

  /** How much has been asked for out of the vehicle; null where nothing can be. */
  default @Nullable Amperes discharge() {
    return null;
  }

  /** As of the last observation. */
  default Admission admission() {
    return Admission.ANYONE;
  }

  /** Why tokens are no business of the bridge, although it has {@link Ability#CONTROL}. */
  default Optional<String> authorizesElsewhere() {
    return Optional.empty();
  }

  /** What an emergency stop comes to on a board that cannot cut its power at once. */
  default Optional<String> emergencyCaveat() {
    return Optional.empty();
  }

  /** A token that the vehicle itself has just presented. */
  default @Nullable String takeToken() {
    return null;
  }
}
