package evse2mqtt.board.adi.sim;

import evse2mqtt.board.adi.wire.Kit.CpState;
import evse2mqtt.board.adi.wire.Kit.ErrorFlags;
import evse2mqtt.sim.Bay;

/** The three errors that the kit detects. Each outlasts its cause, until state A without PWM. */
final class KitProtection {
  // A guess: a tenth above the kit's rating, whatever the duty.
  private static final double TRIP_AMPERES = 35.2;
  private static final long TRIP_MILLIS = 1_000;

  private final Bay bay;
  private ErrorFlags flags = ErrorFlags.getDefaultInstance();
  private long lastWithinRatingMillis;

  KitProtection(Bay bay) {
    this.bay = bay;
    this.lastWithinRatingMillis = bay.nowMillis();
  }

  ErrorFlags flags() {
    return flags;
  }

  boolean tripped() {
    return flags.getDiodeFault() || flags.getRcdTriggered() || flags.getOverCurrent();
  }

  void watch(CpState pilot, boolean pwmOn) {
    if (pilot == CpState.CP_A && !pwmOn) {
      flags = ErrorFlags.getDefaultInstance();
    }
    // Only the negative half of the PWM shows the diode.
    if (pwmOn && bay.diodeBridged()) {
      flags = flags.toBuilder().setDiodeFault(true).build();
    }
    if (bay.leaking()) {
      flags = flags.toBuilder().setRcdTriggered(true).build();
    }
    if (bay.currents().highest() <= TRIP_AMPERES) {
      lastWithinRatingMillis = bay.nowMillis();
    } else if (bay.nowMillis() - lastWithinRatingMillis >= TRIP_MILLIS) {
      flags = flags.toBuilder().setOverCurrent(true).build();
    }
  }
}
