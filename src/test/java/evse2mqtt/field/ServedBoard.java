package evse2mqtt.field;

import evse2mqtt.link.PseudoTerminal;
import evse2mqtt.sim.LiveSimulator;
import evse2mqtt.sim.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** A simulator that runs in real time on a pseudo-terminal of its own. */
public final class ServedBoard implements AutoCloseable {
  private final PseudoTerminal terminal = PseudoTerminal.create();
  private final LiveSimulator live;
  private boolean closed;

  private ServedBoard(Simulator simulator) throws IOException {
    live = new LiveSimulator("board", simulator, false);
  }

  public static ServedBoard start(Simulator simulator) throws IOException {
    var board = new ServedBoard(simulator);
    board.live.start(board::send);
    var reader = new Thread(board::relay);
    reader.setDaemon(true);
    reader.start();
    return board;
  }

  private synchronized void send(byte[] bytes) {
    if (!closed) {
      terminal.write(bytes);
    }
  }

  private void relay() {
    var buffer = new byte[512];
    while (!isClosed()) {
      live.receive(Arrays.copyOf(buffer, terminal.read(buffer)));
    }
    terminal.close();
  }

  private synchronized boolean isClosed() {
    return closed;
  }

  public Path device() {
    return terminal.device();
  }

  public void act(String action, String argument) {
    live.act(action, argument);
  }

  public String outlet() {
    return live.describe();
  }

  @Override
  public synchronized void close() {
    closed = true;
    live.close();
  }
}
