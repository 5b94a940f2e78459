package evse2mqtt.board.yeti;

import evse2mqtt.board.framing.Transmitter;
import evse2mqtt.charging.Moment;
import evse2mqtt.link.Link;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Reboots a Yeti: by its reset line if it has one, and else, or if that fails, by command. The
 * generation is null while the board is not heard, and no command can be sent then.
 */
final class YetiReset {
  private static final Duration BOOT_DUE_WITHIN = Duration.ofSeconds(2);

  private final Link link;
  private final Transmitter transmitter;
  private boolean pulsing;
  private @Nullable Moment sentAt;

  YetiReset(Link link, Transmitter transmitter) {
    this.link = link;
    this.transmitter = transmitter;
  }

  void begin(@Nullable Generation generation, Moment now) {
    if (link.hasResetLine()) {
      pulsing = true;
      link.pulseReset();
    } else {
      command(generation, now);
    }
  }

  void pulseEnded(boolean failed, @Nullable Generation generation, Moment now) {
    if (failed) {
      command(generation, now);
    } else if (pulsing) {
      sentAt = now;
    }
    pulsing = false;
  }

  /** The command may have been dropped, or the line may lead nowhere. There is one more try. */
  void pursue(@Nullable Generation generation, Moment now) {
    if (sentAt != null && now.isAtLeast(BOOT_DUE_WITHIN, sentAt)) {
      command(generation, now);
      sentAt = null;
    }
  }

  private void command(@Nullable Generation generation, Moment now) {
    if (generation != null) {
      transmitter.sendOnce(Dialect.of(generation).reset());
      sentAt = now;
    }
  }

  void boardBooted() {
    sentAt = null;
    pulsing = false;
  }

  void boardLost() {
    sentAt = null;
  }

  boolean isUnderWay() {
    return pulsing || sentAt != null;
  }
}
