package evse2mqtt.board.framing;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.MessageLite;
import evse2mqtt.charging.Moment;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a board should keep doing. The protocol has no acknowledgement and the board drops
 * frames silently, so each new value is sent twice, and may be refreshed after that.
 */
public final class StandingOrder<T> {
  private static final Duration REPEAT_AFTER = Duration.ofMillis(200);

  private final Function<T, MessageLite> command;
  private final @Nullable Duration refresh;
  private @Nullable T value;
  private int sends;
  private boolean pressing;
  private @Nullable Moment sentAt;

  /**
   * @param refresh null for a command with a side effect, or one that the board reads back
   */
  public StandingOrder(Function<T, MessageLite> command, @Nullable Duration refresh) {
    this.command = command;
    this.refresh = refresh;
  }

  /** Null means that nothing is to be sent. */
  public void want(@Nullable T next) {
    if (!Objects.equals(value, next)) {
      value = next;
      pressing = false;
      sends = 0;
    }
  }

  /** The board has this from an earlier run. */
  public void assume(T standing) {
    value = standing;
    sends = 2;
  }

  /** Sends it once more soon, because its effect has not shown. */
  public void insist() {
    sends = Math.min(sends, 1);
  }

  /** This value cuts the power, so its first sending need not wait for its turn. */
  public void hurry() {
    pressing = true;
  }

  /** Starts over, because the board is known to have forgotten it. */
  public void renew() {
    sends = 0;
  }

  /** The value, once it has been on the wire. */
  public @Nullable T sent() {
    return sends > 0 ? value : null;
  }

  /** The value, once the board can be taken to have it. */
  public @Nullable T settled() {
    return sends > 1 ? value : null;
  }

  boolean isNew() {
    return value != null && sends == 0;
  }

  boolean isPressing() {
    return pressing && isNew();
  }

  boolean isUnsettled() {
    return value != null && sends < 2;
  }

  long nanosUntilDue(Moment now) {
    Duration wait = sends < 2 ? REPEAT_AFTER : refresh;
    if (value == null || wait == null) {
      return Long.MAX_VALUE;
    }
    return isNew() ? 0 : now.nanosUntil(wait, sentAt);
  }

  MessageLite take(Moment now) {
    sends = Math.min(sends + 1, 2);
    sentAt = now;
    return command.apply(requireNonNull(value));
  }
}
