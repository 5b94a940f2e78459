package evse2mqtt.board.adi.sim;

import evse2mqtt.board.framing.wire.Common.PowerMeter;
import evse2mqtt.sim.Bay;
import evse2mqtt.sim.EnergyCounter;
import evse2mqtt.sim.MainsPhase;
import evse2mqtt.sim.PhaseCurrents;

/** The meter chip, counting from when it was made. It leaves the temperature fields empty. */
final class KitMetering {
  private static final float VOLTS = (float) Bay.MAINS_VOLTS;
  private static final float HERTZ = (float) Bay.MAINS_HERTZ;

  private final Bay bay;
  private final EnergyCounter l1 = new EnergyCounter();
  private final EnergyCounter l2 = new EnergyCounter();
  private final EnergyCounter l3 = new EnergyCounter();

  KitMetering(Bay bay) {
    this.bay = bay;
  }

  void sample() {
    PhaseCurrents flow = bay.currents();
    l1.setWatts(bay.nowMillis(), flow.l1() * VOLTS);
    l2.setWatts(bay.nowMillis(), flow.l2() * VOLTS);
    l3.setWatts(bay.nowMillis(), flow.l3() * VOLTS);
  }

  PowerMeter.Builder reading(int timeStamp) {
    PhaseCurrents flow = bay.currents();
    long now = bay.nowMillis();
    return PowerMeter.newBuilder()
        .setTimeStamp(timeStamp)
        .setVrmsL1((float) bay.volts(MainsPhase.L1))
        .setVrmsL2((float) bay.volts(MainsPhase.L2))
        .setVrmsL3((float) bay.volts(MainsPhase.L3))
        .setIrmsL1((float) flow.l1())
        .setIrmsL2((float) flow.l2())
        .setIrmsL3((float) flow.l3())
        .setIrmsN((float) flow.neutral())
        .setWattHrL1((float) l1.wh(now))
        .setWattHrL2((float) l2.wh(now))
        .setWattHrL3((float) l3.wh(now))
        .setTotalWattHr((float) (l1.wh(now) + l2.wh(now) + l3.wh(now)))
        .setWattL1((float) (flow.l1() * VOLTS))
        .setWattL2((float) (flow.l2() * VOLTS))
        .setWattL3((float) (flow.l3() * VOLTS))
        .setFreqL1(HERTZ)
        .setFreqL2(HERTZ)
        .setFreqL3(HERTZ);
  }
}
