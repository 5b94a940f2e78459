package evse2mqtt.board.yeti;

import evse2mqtt.board.framing.Transmitter;
import evse2mqtt.charging.Moment;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The board's own replug, during which its reports say nothing about the car. */
final class V1Replug {
  private static final Duration REPORT_DUE_WITHIN = Duration.ofSeconds(1);

  /** It ends with one tick in state A, which is no unplug. */
  private static final Duration AFTERMATH = Duration.ofMillis(150);

  private final Transmitter transmitter;
  private @Nullable Moment busyUntil;

  V1Replug(Transmitter transmitter) {
    this.transmitter = transmitter;
  }

  /** State F for half of that time, then a floating pilot. */
  void start(Duration length, Moment now) {
    transmitter.sendOnce(V1Dialect.replug(length.dividedBy(2)));
    busyUntil = now.plus(length).plus(REPORT_DUE_WITHIN);
  }

  void finished(Moment now) {
    busyUntil = now.plus(AFTERMATH);
  }

  boolean isRunning(Moment now) {
    return busyUntil != null && busyUntil.isAfter(now);
  }
}
