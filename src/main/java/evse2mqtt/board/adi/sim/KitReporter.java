package evse2mqtt.board.adi.sim;

import evse2mqtt.board.adi.wire.Kit.CpState;
import evse2mqtt.board.adi.wire.Kit.ErrorFlags;
import evse2mqtt.board.adi.wire.Kit.FromBoard;
import evse2mqtt.board.adi.wire.Kit.PpState;
import evse2mqtt.board.adi.wire.Kit.ResetReason;
import evse2mqtt.board.framing.wire.Common.BoardKeepAlive;
import evse2mqtt.sim.Bay;
import java.util.Set;
import java.util.function.Consumer;

/** All that the kit says during one boot. A change is told once and never again. */
final class KitReporter {
  private static final long KEEP_ALIVE_MILLIS = 3_000;
  private static final long METER_MILLIS = 1_000;

  private final Bay bay;
  private final KitControl control;
  private final Set<Alternative> alternatives;
  private final Consumer<FromBoard.Builder> host;
  private final long startMillis;
  private KitMetering metering;
  private CpState toldPilot;
  private boolean toldClosed;
  private ErrorFlags toldErrors = ErrorFlags.getDefaultInstance();
  private long keepAliveDueMillis;
  private long meterDueMillis;

  KitReporter(
      Bay bay,
      KitControl control,
      Set<Alternative> alternatives,
      Consumer<FromBoard.Builder> host) {
    this.bay = bay;
    this.control = control;
    this.alternatives = alternatives;
    this.host = host;
    startMillis = bay.nowMillis();
    metering = new KitMetering(bay);
    toldPilot = control.pilot();
    keepAliveDueMillis = startMillis + KEEP_ALIVE_MILLIS;
  }

  static FromBoard.Builder keepAlive(int timeStamp) {
    return FromBoard.newBuilder()
        .setKeepAlive(
            BoardKeepAlive.newBuilder()
                .setTimeStamp(timeStamp)
                .setSwVersionString("simulated")
                .setHwcapMinCurrent(6)
                .setHwcapMaxCurrent(32)
                .setHwcapMinPhaseCount(1)
                .setHwcapMaxPhaseCount(3)
                // Untrue on purpose: the kit has no command for it, so a driver must not care.
                .setSupportsChangingPhasesDuringCharging(true));
  }

  void announce() {
    host.accept(FromBoard.newBuilder().setReset(ResetReason.RESET_USER));
    if (!alternatives.contains(Alternative.QUIET_BOOT)) {
      tellPilot();
      host.accept(FromBoard.newBuilder().setPpState(PpState.PP_32A));
      host.accept(keepAlive(timeStamp()));
    }
  }

  void tick() {
    tellChanges();
    metering.sample();
    if (toldClosed && bay.nowMillis() >= meterDueMillis) {
      meterDueMillis += METER_MILLIS;
      host.accept(FromBoard.newBuilder().setPowerMeter(metering.reading(timeStamp())));
    }
    if (bay.nowMillis() >= keepAliveDueMillis) {
      keepAliveDueMillis += KEEP_ALIVE_MILLIS;
      host.accept(keepAlive(timeStamp()));
    }
  }

  private void tellChanges() {
    if (control.pilot() != toldPilot) {
      tellPilot();
    }
    if (!control.errors().equals(toldErrors)) {
      toldErrors = control.errors();
      host.accept(FromBoard.newBuilder().setErrorFlags(toldErrors));
    }
    if (control.closed() != toldClosed) {
      toldClosed = control.closed();
      host.accept(FromBoard.newBuilder().setRelaisState(toldClosed));
      meterDueMillis = bay.nowMillis() + METER_MILLIS;
      if (toldClosed && alternatives.contains(Alternative.ENERGY_RESTARTS)) {
        metering = new KitMetering(bay);
      }
    }
  }

  private void tellPilot() {
    CpState pilot = control.pilot();
    if (pilot != CpState.CP_D || alternatives.contains(Alternative.REPORTS_STATE_D)) {
      toldPilot = pilot;
      host.accept(FromBoard.newBuilder().setCpState(pilot));
    }
  }

  private int timeStamp() {
    return (int) (bay.nowMillis() - startMillis);
  }
}
