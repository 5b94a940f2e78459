package evse2mqtt.link;

import static java.util.Objects.requireNonNull;

import evse2mqtt.sim.LiveSimulator;
import org.jspecify.annotations.Nullable;

/** A link whose far end is a simulator in this process. The bytes are still the real ones. */
public final class SimulatedLink implements Link {
  private final LiveSimulator simulator;
  private final boolean resetLine;
  private @Nullable Listener listener;

  public SimulatedLink(LiveSimulator simulator, boolean resetLine) {
    this.resetLine = resetLine;
    this.simulator = simulator;
  }

  @Override
  public void start(Listener listener) {
    this.listener = listener;
    listener.opened();
    simulator.start(listener::received);
  }

  @Override
  public void send(byte[] bytes) {
    simulator.receive(bytes);
  }

  @Override
  public void reopen() {
    requireNonNull(listener).opened();
  }

  @Override
  public boolean hasResetLine() {
    return resetLine;
  }

  @Override
  public void pulseReset() {
    simulator.reset();
    requireNonNull(listener).resetEnded(null);
  }

  @Override
  public void close() {
    simulator.close();
  }
}
