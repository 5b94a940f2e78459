package evse2mqtt.charging.everest;

import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.State;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells EVerest of the pilot and the contactor, in a way that its state machine can follow. */
final class Sightings {
  /** EVerest sees a plug-in only once it has wound up the last car's transaction. */
  private static final Duration UNPLUG_STANDS = Duration.ofSeconds(1);

  private final Terms terms;
  private final Consumer<Notice> out;
  private @Nullable Pilot pilot;
  private Contactor contactor = Contactor.UNKNOWN;

  /** Until EVerest has surely heard of an unplug, it would serve the next car as the last one. */
  private boolean unplugInDoubt;

  private boolean unplugTold;
  private @Nullable Moment unplugToldAt;

  Sightings(Terms terms, Consumer<Notice> out) {
    this.terms = terms;
    this.out = out;
  }

  void tellAgain() {
    pilot = null;
    unplugTold = false;
    tellContactorAgain();
  }

  void tellContactorAgain() {
    contactor = Contactor.UNKNOWN;
  }

  void unplugged() {
    unplugInDoubt = true;
    unplugTold = false;
  }

  /** A heartbeat has come in time, so the way to EVerest was open until now. */
  void confirm() {
    unplugInDoubt &= !unplugTold;
  }

  /** Goes before the clearing of errors, after which EVerest would resume the charge. */
  void tellUnplug(boolean stateFOrdered, Moment now) {
    if (unplugInDoubt && !unplugTold && !stateFOrdered) {
      unplugTold = true;
      unplugToldAt = now;
      tell(Pilot.A);
    }
  }

  /**
   * @param stateFOrdered EVerest hears of F exactly then, whether or not the board shows it
   */
  void tell(State state, boolean stateFOrdered, Moment now) {
    Pilot next = now.isAtLeast(UNPLUG_STANDS, unplugToldAt) ? seen(state) : Pilot.A;
    tell(stateFOrdered ? Pilot.F : next);
    if (state.contactor() != contactor && state.contactor() != Contactor.UNKNOWN) {
      contactor = state.contactor();
      out.accept(contactor == Contactor.CLOSED ? Notice.Plain.POWER_ON : Notice.Plain.POWER_OFF);
    }
  }

  private void tell(@Nullable Pilot next) {
    if (next != null && next != pilot) {
      pilot = next;
      out.accept(new Notice.PilotState(next));
    }
  }

  /** Null if there is nothing to tell. */
  private @Nullable Pilot seen(State state) {
    if (state.plug() != Plug.IN) {
      return state.plug().endsVisit() ? Pilot.A : null;
    }
    Pilot measured = state.pilot();
    if (Pilot.showsCar(measured)) {
      return measured;
    }
    if (measured == Pilot.E) {
      // EVerest takes a B that follows E for no plug-in.
      return Pilot.showsCar(pilot) ? Pilot.E : null;
    }
    // A board that rests with its pilot disconnected still has the car. An F of the bridge's own
    // is not told: EVerest would count its PWM as ended, and never permit power again.
    return terms.is(Fitting.Kind.ALLOCATED) ? Pilot.B : null;
  }
}
