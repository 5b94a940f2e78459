package evse2mqtt.board.adi;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.Finding;
import evse2mqtt.board.framing.wire.Common;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Pilot;

/**
 * Tells whether a kit has run on since an earlier run of the bridge. Neither the unit of its time
 * stamp nor the course of its energy counter is documented, so either may give the proof, and
 * without one there is no takeover.
 */
final class KitContinuity {
  /** Three phases of 32 A at 253 V. */
  private static final double MOST_WH_PER_SECOND = 6.75;

  private KitContinuity() {}

  static Handover.Trace trace(Common.BoardKeepAlive alive, KitMeter meter, KitReports reports) {
    return new Handover.Trace(clock(alive), meter.counterWh(), false, reports.simplifiedMode());
  }

  static Finding find(
      Handover left, Common.BoardKeepAlive alive, KitMeter meter, KitReports reports) {
    Handover.Trace trace = left.trace();
    if (clock(alive) < requireNonNullElse(trace.clock(), 0L)) {
      return Finding.REBOOTED;
    }
    if (left.offer() != null && reports.relay() == Contactor.UNKNOWN) {
      return Finding.NOT_YET;
    }
    Double counterWh = meter.counterWh();
    double missedWh =
        counterWh == null || trace.counterWh() == null ? -1 : counterWh - trace.counterWh();
    boolean countedOn =
        missedWh >= 0
            && requireNonNull(counterWh) > MOST_WH_PER_SECOND * left.age().toMillis() / 1000;
    if (!countedOn && !Finding.outlasts(clock(alive), left.age())) {
      return Finding.REBOOTED;
    }
    reports.resume(trace.simplifiedMode());
    return new Finding.Same(Pilot.showsCar(reports.pilot()), Math.max(0, missedWh));
  }

  private static long clock(Common.BoardKeepAlive alive) {
    return Integer.toUnsignedLong(alive.getTimeStamp());
  }
}
