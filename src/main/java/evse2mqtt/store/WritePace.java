package evse2mqtt.store;

import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Session;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a change is worth a write. Decisions, faults and sessions go to disk at once; energy
 * and a controller's stream of set-points wait, so that they do not wear out an SD card.
 */
public final class WritePace {
  private static final Duration UNHURRIED = Duration.ofMinutes(1);

  /** Event numbers are reserved in blocks, so that they go on rising after a crash. */
  private static final long SEQ_BLOCK = 1000;

  private final Consumer<Saved> writer;
  private @Nullable Saved written;
  private @Nullable Moment writtenAt;
  private @Nullable Moment limitsWrittenAt;

  public WritePace(Consumer<Saved> writer) {
    this.writer = writer;
  }

  public void offer(Saved current, Moment now) {
    var next =
        new Saved(
            current.memory(), (current.eventSeq() / SEQ_BLOCK + 2) * SEQ_BLOCK, current.finished());
    if (written == null) {
      write(next, now);
      return;
    }
    boolean limitsChanged = !next.memory().limits().equals(written.memory().limits());
    boolean due =
        !essentials(next).equals(essentials(written))
            || (limitsChanged && now.isAtLeast(UNHURRIED, limitsWrittenAt))
            || (now.isAtLeast(UNHURRIED, writtenAt) && !next.memory().equals(written.memory()));
    if (due) {
      limitsWrittenAt = limitsChanged ? now : limitsWrittenAt;
      write(next, now);
    }
  }

  /** The last write of a run. It gives back the event numbers that were not used. */
  public void finish(Saved current) {
    writer.accept(current);
  }

  private void write(Saved next, Moment now) {
    written = next;
    writtenAt = now;
    writer.accept(next);
  }

  private record Essentials(
      Memory.Choices choices,
      List<Fault> faults,
      List<String> sources,
      long session,
      boolean open,
      long eventSeq) {}

  private static Essentials essentials(Saved saved) {
    Memory memory = saved.memory();
    Session session = memory.session();
    return new Essentials(
        memory.choices(),
        memory.faults(),
        memory.limits().stream().map(Limit::source).toList(),
        session == null ? 0 : session.number(),
        session != null && session.end() == null,
        saved.eventSeq());
  }
}
