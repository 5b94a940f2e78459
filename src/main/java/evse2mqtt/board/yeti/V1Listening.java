package evse2mqtt.board.yeti;

import com.google.protobuf.InvalidProtocolBufferException;
import evse2mqtt.board.framing.StandingOrder;
import evse2mqtt.board.yeti.wire.V1;
import evse2mqtt.board.yeti.wire.V1.ChargerState;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.ac.AcFacts;
import evse2mqtt.charging.ac.AcFaults;
import evse2mqtt.charging.ac.ListeningSequencer.NoWishes;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Firmware 1.x in whatever mode it is in: its own after a boot, or that of another host. */
final class V1Listening implements Control<NoWishes> {
  private V1.@Nullable DebugUpdate debug;
  private @Nullable ChargerState state;
  private @Nullable Fault error;
  private Contactor reported = Contactor.UNKNOWN;

  @Override
  public void hear(byte[] payload, Moment now) throws InvalidProtocolBufferException {
    var message = V1.FromBoard.parseFrom(payload);
    if (message.hasDebugUpdate()) {
      debug = message.getDebugUpdate();
      error = pilot() == Pilot.A ? null : error;
    } else if (message.hasStateUpdate() && !inModeLow()) {
      state = message.getStateUpdate().getState();
      error = V1Dialect.faultOf(message.getStateUpdate());
    } else if (message.hasEvent()) {
      switch (message.getEvent().getType()) {
        case POWER_ON -> reported = Contactor.CLOSED;
        case POWER_OFF -> reported = Contactor.OPEN;
        case ERROR_RCD -> error = AcFaults.RCD;
        case ERROR_DF -> error = AcFaults.DIODE;
        case ERROR_OVER_CURRENT -> error = AcFaults.OVER_CURRENT;
        default -> {
          // The debug update tells the rest.
        }
      }
    }
  }

  /** Only then are there events, and only otherwise does the charger state follow the charge. */
  private boolean inModeLow() {
    return debug != null && debug.getControlMode() == V1.ControlMode.MODE_LOW;
  }

  private @Nullable Pilot pilot() {
    return debug == null ? null : V1Dialect.pilotOf(debug);
  }

  @Override
  public AcFacts facts(Vitals vitals, Moment now) {
    Contactor contactor = reported;
    if (!inModeLow()) {
      contactor =
          state == ChargerState.STATE_CHARGING && Pilot.asksForPower(pilot())
              ? Contactor.CLOSED
              : Contactor.UNKNOWN;
    }
    return new AcFacts(
        vitals,
        debug == null ? AcFacts.Activity.STARTING : AcFacts.Activity.READY,
        pilot(),
        contactor,
        null,
        null,
        error == null ? Set.of() : Set.of(error),
        false);
  }

  @Override
  public List<StandingOrder<?>> carryOut(NoWishes wishes, Moment now) {
    return List.of();
  }
}
