package evse2mqtt.benchmark;

import static java.time.Duration.ofMillis;

import evse2mqtt.board.BoardType;
import evse2mqtt.link.Connection;
import evse2mqtt.link.PseudoTerminal;
import evse2mqtt.link.can.CanAdapters;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.Simulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;

/** A simulated board on a pseudo-terminal, in real time, which tells when its bytes pass. */
final class WiredBoard implements AutoCloseable {
  private static final Duration STEP = ofMillis(10);

  private final Simulator simulator;
  private final PseudoTerminal terminal = PseudoTerminal.create();
  private final Connection wire;
  private final List<Thread> threads = List.of(new Thread(this::speak), new Thread(this::listen));
  private volatile ObjLongConsumer<byte[]> spoken = (bytes, at) -> {};
  private volatile ObjLongConsumer<byte[]> heard = (bytes, at) -> {};
  private volatile Path resetFile;
  private volatile boolean closed;

  WiredBoard(BoardType type, String variant) throws IOException {
    simulator = type.simulator(variant);
    wire = type.speaksCan() ? CanAdapters.slcan(terminal) : terminal;
  }

  WiredBoard start() {
    threads.forEach(thread -> thread.setDaemon(true));
    threads.forEach(Thread::start);
    return this;
  }

  void tap(ObjLongConsumer<byte[]> fromBoard, ObjLongConsumer<byte[]> toBoard) {
    spoken = fromBoard;
    heard = toBoard;
  }

  /** The board is reset whenever that file appears. */
  void resetBy(Path file) {
    resetFile = file;
  }

  Path device() {
    return terminal.device();
  }

  synchronized void act(String action, String argument) {
    simulator.act(action, argument);
  }

  synchronized void arrive() {
    simulator.arrive("ordinary");
  }

  synchronized Outlet outlet() {
    return simulator.outlet();
  }

  private void speak() {
    long startedAt = System.nanoTime();
    var frames = new ArrayList<byte[]>();
    try {
      while (!closed) {
        if (resetFile != null && resetFile.toFile().delete()) {
          act("reboot", "");
        }
        synchronized (this) {
          simulator.advanceTo((System.nanoTime() - startedAt) / 1_000_000, frames::add);
        }
        for (byte[] frame : frames) {
          long at = System.nanoTime();
          wire.write(frame);
          spoken.accept(frame, at);
        }
        frames.clear();
        Lab.pause(STEP);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void listen() {
    var buffer = new byte[4096];
    try {
      while (!closed) {
        int count = wire.read(buffer);
        long at = System.nanoTime();
        if (count > 0) {
          byte[] bytes = Arrays.copyOf(buffer, count);
          heard.accept(bytes, at);
          synchronized (this) {
            simulator.receive(bytes);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Without waiting, so that many can stop side by side. */
  void stop() {
    closed = true;
  }

  @Override
  public void close() throws InterruptedException {
    stop();
    for (Thread thread : threads) {
      thread.join();
    }
    terminal.close();
  }
}
