package evse2mqtt.board.chargebyte.sim;

import evse2mqtt.board.chargebyte.Packet;
import evse2mqtt.board.chargebyte.sim.Truck.Habit;
import evse2mqtt.sim.ActionTable;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.SimAction;
import evse2mqtt.sim.Simulator;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/** A safety controller on a coupler. It runs in fixed cycles, so any step size gives one result. */
final class SimulatedController implements Simulator {
  private final FirmwareImage image;
  private final Coupler coupler = new Coupler();
  private final ActionTable actions = CouplerActions.on(coupler);
  private final Queue<byte[]> outbox = new ArrayDeque<>();
  private SafetyFirmware firmware;
  private long nowMillis;
  private long nextCycleMillis;
  private int boots;

  SimulatedController(FirmwareImage image) {
    this.image = image;
    actions.add("reboot", "The board's reset line is pulsed.", this::reset);
    reset();
  }

  @Override
  public void receive(byte[] bytes) {
    firmware.receive(bytes);
  }

  @Override
  public void advanceTo(long millis, Consumer<byte[]> toHost) {
    flush(toHost);
    while (nextCycleMillis <= millis) {
      nowMillis = nextCycleMillis;
      nextCycleMillis += SafetyFirmware.CYCLE_MILLIS;
      coupler.letVehicleReact(nowMillis);
      firmware.cycle();
      flush(toHost);
    }
    nowMillis = Math.max(nowMillis, millis);
  }

  /** The board switches no power, so HV-ready stands in for a live outlet. */
  @Override
  public Outlet outlet() {
    int livePhases = coupler.hvReadyClosed() ? 1 : 0;
    return new Outlet(coupler.occupied(), Outlet.Drive.FLOATING, 0, livePhases, 0, false, 0);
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
    if (coupler.remove(Mishap.NOISE)) {
      byte[] frame = firmware.state().frame();
      frame[2] ^= 1;
      transmit(frame);
    }
    return outcome;
  }

  /** The quirks of AC cars mean nothing on this coupler, so those arrive as ordinary vehicles. */
  @Override
  public void arrive(String carKind) {
    boolean known =
        Arrays.stream(Habit.values()).anyMatch(habit -> habit.name().equalsIgnoreCase(carKind));
    act("plug", known ? carKind : "");
  }

  @Override
  public String describe() {
    return "%s, CE %s, %s, HV-ready %s%s"
        .formatted(
            coupler.occupied() ? "vehicle attached" : "no vehicle",
            coupler.ce(),
            coupler.ceSwitchClosed() ? "Ready" : "NotReady",
            coupler.hvReadyClosed() ? "closed" : "open",
            condition());
  }

  private String condition() {
    if (firmware.inInit()) {
      return ", in init";
    }
    SafeLatch latch = firmware.latch();
    return latch.tripped() ? ", safe state (reason " + latch.reason() + ")" : "";
  }

  private void reset() {
    boots++;
    coupler.setSwitches(false, false);
    coupler.remove(Mishap.STUCK_READY);
    firmware = new SafetyFirmware(image, coupler, this::send);
    nextCycleMillis = nowMillis + SafetyFirmware.CYCLE_MILLIS;
  }

  private void send(Packet packet) {
    if (packet.id() != Complaint.PACKET_ID || image.sendsErrors()) {
      transmit(packet.frame());
    }
  }

  private void transmit(byte[] frame) {
    if (!coupler.has(Mishap.SILENCE)) {
      outbox.add(frame);
    }
  }

  private void flush(Consumer<byte[]> toHost) {
    while (!outbox.isEmpty()) {
      toHost.accept(outbox.remove());
    }
  }
}
