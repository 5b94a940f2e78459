package evse2mqtt.board.yeti.sim;

import com.google.protobuf.MessageLite;
import evse2mqtt.board.framing.Frames;
import evse2mqtt.sim.Bay;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The processor during one boot: its clock, its timers and its transmitter. */
final class Mcu {
  private record Timer(long dueMillis, long order, Runnable task) {}

  private final Queue<Timer> timers =
      new PriorityQueue<>(
          Comparator.comparingLong(Timer::dueMillis).thenComparingLong(Timer::order));
  private final Bay bay;
  private final Consumer<byte[]> transmitter;
  private final long bootMillis;
  private long timersSet;
  private @Nullable Restart requestedRestart;

  Mcu(Bay bay, Consumer<byte[]> transmitter) {
    this.bay = bay;
    this.transmitter = transmitter;
    this.bootMillis = bay.nowMillis();
  }

  long uptimeMillis() {
    return bay.nowMillis() - bootMillis;
  }

  /** The uptime as messages carry it, which wraps after 49.7 days. */
  int timeStamp() {
    return (int) uptimeMillis();
  }

  void after(long millis, Runnable task) {
    timers.add(new Timer(bay.nowMillis() + millis, timersSet++, task));
  }

  long nextTimerMillis() {
    return timers.isEmpty() ? Long.MAX_VALUE : timers.element().dueMillis();
  }

  void runOneDueTimer() {
    if (nextTimerMillis() <= bay.nowMillis()) {
      timers.remove().task().run();
    }
  }

  void send(MessageLite.Builder envelope) {
    transmitter.accept(Frames.wrap(envelope.build().toByteArray()));
  }

  void restart(Restart restart) {
    requestedRestart = restart;
  }

  @Nullable Restart requestedRestart() {
    return requestedRestart;
  }
}
