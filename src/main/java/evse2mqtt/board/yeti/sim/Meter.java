package evse2mqtt.board.yeti.sim;

import evse2mqtt.board.framing.wire.Common.PowerMeter;
import evse2mqtt.sim.Bay;
import evse2mqtt.sim.EnergyCounter;
import evse2mqtt.sim.PhaseCurrents;
import org.jspecify.annotations.Nullable;

/** The meter chip, with voltage sensed before the relays. */
final class Meter {
  /** Energy is a signed 32-bit count, so it jumps from this to its negative. */
  static final double WRAP_WH = 217_529.3 / 2;

  static final float CELSIUS = 25;
  private static final double WH_PER_COUNT = WRAP_WH / (1L << 31);

  record Phase(double volts, double amperes, double hertz) {
    double watts() {
      return volts * amperes;
    }

    float reportedHertz() {
      return hertz >= 40 && hertz <= 70 ? (float) hertz : 0;
    }
  }

  record Inputs(Phase l1, Phase l2, Phase l3, double neutralAmperes) {}

  private final Bay bay;
  private final EnergyCounter l1 = new EnergyCounter();
  private final EnergyCounter l2 = new EnergyCounter();
  private final EnergyCounter l3 = new EnergyCounter();
  private @Nullable Inputs pretended;

  Meter(Bay bay) {
    this.bay = bay;
  }

  /** Takes the readings from the host instead of the mains; null ends that. */
  void pretend(@Nullable Inputs inputs) {
    pretended = inputs;
  }

  /** Call it after anything that may have changed a current. */
  void sample() {
    Inputs in = inputs();
    l1.setWatts(bay.nowMillis(), in.l1().watts());
    l2.setWatts(bay.nowMillis(), in.l2().watts());
    l3.setWatts(bay.nowMillis(), in.l3().watts());
  }

  void setTotalWh(double wh) {
    l1.setWh(bay.nowMillis(), wh / 3);
    l2.setWh(bay.nowMillis(), wh / 3);
    l3.setWh(bay.nowMillis(), wh / 3);
  }

  double highestAmperes() {
    Inputs in = inputs();
    return new PhaseCurrents(in.l1().amperes(), in.l2().amperes(), in.l3().amperes()).highest();
  }

  PowerMeter report(int timeStamp) {
    Inputs in = inputs();
    long now = bay.nowMillis();
    return PowerMeter.newBuilder()
        .setTimeStamp(timeStamp)
        .setVrmsL1((float) in.l1().volts())
        .setVrmsL2((float) in.l2().volts())
        .setVrmsL3((float) in.l3().volts())
        .setIrmsL1((float) in.l1().amperes())
        .setIrmsL2((float) in.l2().amperes())
        .setIrmsL3((float) in.l3().amperes())
        .setIrmsN((float) in.neutralAmperes())
        .setWattHrL1(counted(l1.wh(now)))
        .setWattHrL2(counted(l2.wh(now)))
        .setWattHrL3(counted(l3.wh(now)))
        .setTotalWattHr(counted(l1.wh(now) + l2.wh(now) + l3.wh(now)))
        .setTempL1(CELSIUS)
        .setTempL2(CELSIUS)
        .setTempL3(CELSIUS)
        .setTempN(CELSIUS)
        .setWattL1((float) in.l1().watts())
        .setWattL2((float) in.l2().watts())
        .setWattL3((float) in.l3().watts())
        .setFreqL1(in.l1().reportedHertz())
        .setFreqL2(in.l2().reportedHertz())
        .setFreqL3(in.l3().reportedHertz())
        .build();
  }

  private Inputs inputs() {
    if (pretended != null) {
      return pretended;
    }
    PhaseCurrents flow = bay.currents();
    return new Inputs(mains(flow.l1()), mains(flow.l2()), mains(flow.l3()), flow.neutral());
  }

  private static Phase mains(double amperes) {
    return new Phase(Bay.MAINS_VOLTS, amperes, Bay.MAINS_HERTZ);
  }

  private static float counted(double wh) {
    int wrappedCount = (int) Math.round(wh / WH_PER_COUNT);
    return (float) (wrappedCount * WH_PER_COUNT);
  }
}
