package evse2mqtt.board.yeti;

import evse2mqtt.board.framing.StandingOrder;
import evse2mqtt.board.yeti.wire.V1;
import java.util.ArrayList;
import java.util.List;

/** Puts firmware 1.x into its configured mode and keeps it there. A reboot loses all of this. */
final class V1Setup {
  private static final float RCD_TRIPS_ABOVE_MA = 6;

  private final StandingOrder<V1.ControlMode> mode = new StandingOrder<>(V1Dialect::mode, null);
  private final StandingOrder<Boolean> rcd = new StandingOrder<>(V1Dialect::rcd, null);
  private final StandingOrder<Boolean> ventilation =
      new StandingOrder<>(V1Dialect::ventilation, null);
  private final StandingOrder<String> country = new StandingOrder<>(V1Dialect::country, null);
  private final YetiOptions options;
  private final V1.ControlMode wantedMode;
  private boolean inMode;

  V1Setup(YetiOptions options) {
    this.options = options;
    wantedMode =
        switch (options.mode()) {
          case LOW -> V1.ControlMode.MODE_LOW;
          case HIGH -> V1.ControlMode.MODE_HIGH;
          case NONE -> V1.ControlMode.MODE_NONE;
        };
    mode.want(wantedMode);
    rcd.want(options.rcd());
    ventilation.want(options.ventilation());
    country.want(options.country());
  }

  /** Compares the board's own account with the configuration, and corrects it. */
  void check(V1.DebugUpdate debug) {
    inMode = debug.getControlMode() == wantedMode;
    if (!inMode) {
      mode.renew();
      country.renew();
    }
    if (debug.getRcdEnabled() != options.rcd()) {
      rcd.insist();
    }
    if (debug.getHasVentilation() != options.ventilation()) {
      ventilation.insist();
    }
  }

  /** The sensor's reading is repeated every second, where its error is reported only once. */
  boolean showsResidualCurrent(V1.DebugUpdate debug) {
    return options.rcd() && debug.getRcdCurrent() > RCD_TRIPS_ABOVE_MA;
  }

  boolean isInMode() {
    return inMode;
  }

  /** The mode goes first, because the board ignores most commands in any other. */
  List<StandingOrder<?>> around(StandingOrder<?>... orders) {
    var all = new ArrayList<StandingOrder<?>>();
    all.add(mode);
    all.addAll(List.of(orders));
    all.addAll(List.of(rcd, ventilation, country));
    return all;
  }
}
