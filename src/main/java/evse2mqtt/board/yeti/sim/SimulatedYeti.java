package evse2mqtt.board.yeti.sim;

import evse2mqtt.board.framing.Frames;
import evse2mqtt.board.yeti.wire.V1;
import evse2mqtt.board.yeti.wire.V2;
import evse2mqtt.sim.ActionTable;
import evse2mqtt.sim.Bay;
import evse2mqtt.sim.BayActions;
import evse2mqtt.sim.Defect;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.SimAction;
import evse2mqtt.sim.Simulator;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/** A Yeti on a bay. Time jumps from one event to the next, so any step size gives one result. */
final class SimulatedYeti implements Simulator {
  private static final String METER_RANGE =
      "watt-hours from -" + (int) Meter.WRAP_WH + " to " + (int) Meter.WRAP_WH;

  /** All that a restart throws away. */
  private record Boot(Hardware hardware, Receiver receiver) {}

  private final Release release;
  private final Bay bay = new Bay();
  private final ActionTable actions = BayActions.on(bay);
  private final Queue<byte[]> outbox = new ArrayDeque<>();
  private Boot boot;
  private int boots;

  SimulatedYeti(Release release) {
    this.release = release;
    boot = boot(Restart.POWER_CYCLE);
    actions.add("reboot", "The board is power-cycled.", () -> boot = boot(Restart.POWER_CYCLE));
    actions.add(
        new SimAction("meter", METER_RANGE, "The board's energy counter is set."), this::setMeter);
  }

  @Override
  public void receive(byte[] bytes) {
    boot.receiver().receive(bytes);
  }

  @Override
  public void advanceTo(long millis, Consumer<byte[]> toHost) {
    flush(toHost);
    for (long next = nextEventMillis(); next <= millis; next = nextEventMillis()) {
      bay.advanceTo(next);
      Mcu mcu = boot.hardware().mcu();
      mcu.runOneDueTimer();
      Restart restart = mcu.requestedRestart();
      if (restart != null) {
        boot = boot(restart);
      }
      boot.hardware().sample();
      flush(toHost);
    }
    bay.advanceTo(millis);
  }

  @Override
  public Outlet outlet() {
    return bay.outlet();
  }

  @Override
  public int boots() {
    return boots;
  }

  @Override
  public List<SimAction> actions() {
    return actions.actions();
  }

  @Override
  public String act(String action, String argument) {
    String outcome = actions.act(action, argument);
    if (bay.take(Defect.NOISE)) {
      transmit(damagedFrame());
    }
    boot.hardware().sample();
    return outcome;
  }

  private Boot boot(Restart cause) {
    boots++;
    Hardware hardware = Hardware.reset(bay, release, this::transmit);
    Firmware firmware =
        switch (release.generation()) {
          case V1 -> new V1Firmware(hardware, release, cause);
          case V2 -> new V2Firmware(hardware, release);
        };
    var receiver = new Receiver(hardware.mcu(), release.generation().protocol(), firmware);
    Runnable start =
        () -> {
          receiver.listen();
          firmware.start();
          hardware.loop().run(firmware::tick);
        };
    if (cause != Restart.BOOTLOADER) {
      hardware.mcu().after(release.bootMillis(), start);
    }
    return new Boot(hardware, receiver);
  }

  private long nextEventMillis() {
    return Math.min(boot.hardware().mcu().nextTimerMillis(), bay.nextChangeMillis());
  }

  private void transmit(byte[] frame) {
    if (!bay.has(Defect.SILENCE)) {
      outbox.add(frame);
    }
  }

  private void flush(Consumer<byte[]> toHost) {
    while (!outbox.isEmpty()) {
      toHost.accept(outbox.remove());
    }
  }

  /** A keep-alive, which both generations lay out alike, with one bit of its payload flipped. */
  private byte[] damagedFrame() {
    var keepAlive = V2.FromBoard.newBuilder().setKeepAlive(release.keepAlive(0)).build();
    byte[] frame = Frames.wrap(keepAlive.toByteArray());
    frame[1] ^= 1;
    return frame;
  }

  private String setMeter(String argument) {
    double wh =
        ActionTable.decimal(argument).stream()
            .filter(number -> Math.abs(number) < Meter.WRAP_WH)
            .findFirst()
            .orElseThrow(() -> ActionTable.refusal("meter", METER_RANGE, argument));
    boot.hardware().meter().setTotalWh(wh);
    return "The board's energy counter stands at " + argument + " Wh.";
  }
}
