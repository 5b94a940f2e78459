package evse2mqtt.board.adi.sim;

import com.google.protobuf.InvalidProtocolBufferException;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.Direction;
import evse2mqtt.board.adi.KitProtocol;
import evse2mqtt.board.adi.wire.Kit.FromBoard;
import evse2mqtt.board.adi.wire.Kit.ToBoard;
import evse2mqtt.board.framing.FrameSplitter;
import evse2mqtt.board.framing.Frames;
import evse2mqtt.sim.ActionTable;
import evse2mqtt.sim.Bay;
import evse2mqtt.sim.BayActions;
import evse2mqtt.sim.Defect;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.PilotOutput;
import evse2mqtt.sim.SimAction;
import evse2mqtt.sim.Simulator;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A kit on a bay. Its firmware acts on a fixed tick, so any step size gives one result. */
final class SimulatedKit implements Simulator {
  private static final long TICK_MILLIS = 10;
  private static final long BOOT_MILLIS = 2_000;
  // Just inside the 5 s that the vendor's host waits.
  private static final long SLOW_BOOT_MILLIS = 4_900;

  /** All that a reset throws away. */
  private record Running(KitControl control, KitReporter reporter) {}

  private final Set<Alternative> alternatives;
  private final Bay bay;
  private final ActionTable actions;
  private final FrameSplitter splitter = new FrameSplitter();
  private final Queue<ToBoard> commands = new ArrayDeque<>();
  private final Queue<byte[]> outbox = new ArrayDeque<>();
  private @Nullable Running running;
  private long nextTickMillis;
  private int boots;

  SimulatedKit(Set<Alternative> alternatives, int wiredPhases) {
    this.alternatives = alternatives;
    bay = new Bay(wiredPhases);
    actions = BayActions.on(bay);
    actions.add("reboot", "The board's reset line is pulsed.", this::reset);
    reset();
  }

  @Override
  public void receive(byte[] bytes) {
    if (running != null) {
      splitter.split(bytes).forEach(this::accept);
    }
  }

  @Override
  public void advanceTo(long millis, Consumer<byte[]> toHost) {
    flush(toHost);
    while (nextTickMillis <= millis) {
      bay.advanceTo(nextTickMillis);
      nextTickMillis += TICK_MILLIS;
      tick(running != null ? running : start());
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
      byte[] frame = Frames.wrap(KitReporter.keepAlive(0).build().toByteArray());
      frame[1] ^= 1;
      transmit(frame);
    }
    return outcome;
  }

  private void reset() {
    boots++;
    running = null;
    splitter.clear();
    commands.clear();
    bay.energise(0);
    bay.drive(PilotOutput.FLOATING);
    boolean slow = alternatives.contains(Alternative.SLOW_BOOT);
    nextTickMillis = bay.nowMillis() + (slow ? SLOW_BOOT_MILLIS : BOOT_MILLIS);
  }

  private Running start() {
    bay.drive(PilotOutput.PLUS_12_V);
    var control = new KitControl(bay, alternatives);
    var reporter = new KitReporter(bay, control, alternatives, this::send);
    reporter.announce();
    running = new Running(control, reporter);
    return running;
  }

  private void tick(Running firmware) {
    while (!commands.isEmpty()) {
      ToBoard command = commands.remove();
      if (reboots(command)) {
        reset();
        return;
      }
      firmware.control().obey(command);
    }
    firmware.control().tick();
    firmware.reporter().tick();
  }

  private boolean reboots(ToBoard command) {
    return command.hasReset()
        && (command.getReset() || !alternatives.contains(Alternative.RESET_FALSE_IGNORED));
  }

  private void accept(byte[] frame) {
    try {
      byte[] payload = Frames.unwrap(frame);
      // The generated parser is more lenient than the kit's.
      if (KitProtocol.FRAMES.read(payload, Direction.TO_BOARD).name() != null) {
        commands.add(ToBoard.parseFrom(payload));
      }
    } catch (BadFrameException | InvalidProtocolBufferException ignored) {
      // The protocol has no way to complain.
    }
  }

  private void send(FromBoard.Builder message) {
    transmit(Frames.wrap(message.build().toByteArray()));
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
}
