package evse2mqtt.board.yeti;

import evse2mqtt.board.framing.wire.Common;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Ratings;

/** What the board's keep-alives say about it. */
record YetiIdentity(String firmware, Ratings ratings) {
  static final Amperes HARDWARE_MAXIMUM = Amperes.of(32);

  static YetiIdentity of(Common.BoardKeepAlive alive) {
    // A rating that is no number comes out as 0 A, which allows nothing.
    Amperes maximum =
        Amperes.of(alive.getHwcapMaxCurrent()).atMost(HARDWARE_MAXIMUM).atLeast(Amperes.ZERO);
    return new YetiIdentity(
        alive.getSwVersionString(),
        new Ratings(
            Amperes.of(alive.getHwcapMinCurrent()),
            maximum,
            alive.getSupportsChangingPhasesDuringCharging()));
  }
}
