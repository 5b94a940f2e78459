package evse2mqtt.board.framing;

import com.google.protobuf.MessageLite;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.charging.Moment;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts commands on the wire one at a time, the pressing ones first: a Yeti queues only two. */
public final class Transmitter {
  private static final Duration SPACING = Duration.ofMillis(20);
  private static final Duration LONGEST_REST = Duration.ofSeconds(1);
  private static final int MAX_WAITING = 32;

  private final Consumer<byte[]> wire;
  private final Deque<byte[]> once = new ArrayDeque<>();
  private List<StandingOrder<?>> orders = List.of();
  private @Nullable Moment turnOfferedAt;
  private @Nullable Moment sentAt;
  private @Nullable Moment sentBeforeAt;

  public Transmitter(Consumer<byte[]> wire) {
    this.wire = wire;
  }

  public void sendOnce(MessageLite command) {
    once.add(frame(command));
  }

  public void sendRaw(byte[] frame) throws BadFrameException {
    if (once.size() >= MAX_WAITING) {
      throw new BadFrameException("too many messages are waiting for the wire");
    }
    once.add(frame);
  }

  public void sendUnpaced(MessageLite command) {
    wire.accept(frame(command));
  }

  /**
   * Sends the next command, if the last one is long enough ago. A pressing one may take the second
   * place in the queue.
   *
   * @param standing the most important first
   */
  public void transmit(List<StandingOrder<?>> standing, Moment now) {
    orders = standing;
    turnOfferedAt = now;
    byte[] frame = now.isAtLeast(SPACING, sentBeforeAt) ? pressing(now) : null;
    if (frame == null && now.isAtLeast(SPACING, sentAt)) {
      frame = next(now);
    }
    if (frame != null) {
      sentBeforeAt = sentAt;
      sentAt = now;
      wire.accept(frame);
    }
  }

  private byte @Nullable [] pressing(Moment now) {
    for (StandingOrder<?> order : orders) {
      if (order.isPressing()) {
        return frame(order.take(now));
      }
    }
    return null;
  }

  private byte @Nullable [] next(Moment now) {
    for (StandingOrder<?> order : orders) {
      if (order.isNew()) {
        return frame(order.take(now));
      }
    }
    for (StandingOrder<?> order : orders) {
      if (order.nanosUntilDue(now) == 0) {
        return frame(order.take(now));
      }
    }
    return once.poll();
  }

  public boolean isSending() {
    return !once.isEmpty() || orders.stream().anyMatch(StandingOrder::isUnsettled);
  }

  /** Until the next command has its turn, and a second at most. */
  public Duration longestRest(Moment now) {
    if (!now.equals(turnOfferedAt)) {
      // The driver is not transmitting, so what waits would be due for ever.
      return LONGEST_REST;
    }
    long nanos = once.isEmpty() ? LONGEST_REST.toNanos() : 0;
    boolean pressing = false;
    for (StandingOrder<?> order : orders) {
      nanos = Math.min(nanos, order.nanosUntilDue(now));
      pressing |= order.isPressing();
    }
    return Duration.ofNanos(
        Math.max(nanos, now.nanosUntil(SPACING, pressing ? sentBeforeAt : sentAt)));
  }

  public void clear() {
    once.clear();
    orders = List.of();
  }

  private static byte[] frame(MessageLite command) {
    return Frames.wrap(command.toByteArray());
  }
}
