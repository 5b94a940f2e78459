package evse2mqtt.board.advantics.sim;

import evse2mqtt.board.advantics.wire.Telegram;
import org.jspecify.annotations.Nullable;

/** The host's limits, within those that the controller is configured with. */
record Ceilings(double volts, double chargerAmperes, double cableAmperes, double dischargeAmperes) {
  static final double HOT_CELSIUS = 85;
  private static final double WARM_CELSIUS = 75;
  private static final double CHARGER_VOLTS = 500;
  private static final double CHARGER_AMPERES = 120;
  private static final double DC_CABLE_AMPERES = 100;
  private static final double AC_CABLE_AMPERES = 32;

  static Ceilings of(PistolSetup setup, @Nullable Telegram limits) {
    double cable = setup.ac() ? AC_CABLE_AMPERES : DC_CABLE_AMPERES;
    double discharge = setup.has(Quirk.BIDIRECTIONAL) ? cable : 0;
    if (limits == null) {
      return new Ceilings(CHARGER_VOLTS, CHARGER_AMPERES, cable, discharge);
    }
    boolean literal = setup.has(Quirk.ZERO_LIMIT_IS_ZERO);
    boolean twoWay = setup.hasPowerControl();
    double charge = limits.number(twoWay ? "Maximum_Charge_Current" : "Maximum_Current");
    return new Ceilings(
        within(CHARGER_VOLTS, limits.number("Maximum_Voltage"), false),
        within(CHARGER_AMPERES, charge, literal),
        cable,
        twoWay
            ? within(discharge, limits.number("Maximum_Discharge_Current"), literal)
            : discharge);
  }

  private static double within(double configured, double given, boolean zeroIsZero) {
    if (given <= 0) {
      return zeroIsZero ? 0 : configured;
    }
    return Math.min(configured, given);
  }

  /** The share of the current that is left at this temperature of the power modules. */
  static double derating(PistolSetup setup, double celsius) {
    if (!setup.has(Quirk.TEMPERATURE_DERATING) || celsius <= WARM_CELSIUS) {
      return 1;
    }
    return Math.max(0.5, 1 - 0.5 * (celsius - WARM_CELSIUS) / (HOT_CELSIUS - WARM_CELSIUS));
  }

  double amperes() {
    return Math.min(chargerAmperes, cableAmperes);
  }

  /** The flag in Charger_Status_Flags. The vehicles can take more than either cable. */
  String binding() {
    return chargerAmperes <= cableAmperes ? "ChargerCurrentLimit" : "CableCurrentLimit";
  }
}
