package evse2mqtt.board.advantics;

import evse2mqtt.board.AcSettings;
import evse2mqtt.board.Blueprint;
import evse2mqtt.board.VehicleData;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.charging.dc.DcRules;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.link.can.CanBus;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The configuration keys of an Advantics pistol. */
final class AdvanticsSettings {
  enum Output {
    DC,
    AC
  }

  static final Setting<Output> OUTPUT =
      new Setting<>("output", Kind.choice(Output.class), "dc", "Which kind of pistol this is.");
  static final Setting<Integer> PISTOL =
      new Setting<>(
          "pistol",
          Kind.whole(0, 31),
          null,
          "Its index in the controller. By default 1 for DC and 2 for AC; CHAdeMO is usually 3.");
  static final Setting<Integer> BIT_RATE =
      new Setting<>(
          "can_bit_rate",
          Kind.matching(
                  Kind.oneOf(CanBus.BIT_RATES.stream().map(String::valueOf).toList()),
                  CanBus.BIT_RATES.stream().map(String::valueOf).collect(Collectors.joining("|")))
              .map(Integer::valueOf),
          "500000",
          "For an `slcan:` link. The others are set up outside the bridge.");
  static final Setting<Duration> CONTROLLER_TIMEOUT =
      new Setting<>(
          "controller_timeout_s",
          Kind.seconds(0.15, 3),
          "0.2",
          "Without the controller's status for this long, the charge is aborted. At 0.2, one lost"
              + " frame can do that.");
  static final Setting<Blueprint.StageKind> POWER_STAGE =
      new Setting<>(
          "power_stage",
          Kind.choice(Blueprint.StageKind.class),
          null,
          "DC, required: what makes the power.");

  private static final Setting<Double> MAX_VOLTAGE =
      new Setting<>(
          "max_voltage_v",
          Kind.number(50, 1500, "V"),
          null,
          "DC, required: the power stage's rating.");
  private static final Setting<Double> MAX_POWER =
      new Setting<>(
          "max_power_w",
          Kind.number(1000, 5_000_000, "W"),
          null,
          "DC: the same in watts, if it is less than voltage times current.");
  private static final Setting<Amperes> MAX_DISCHARGE =
      new Setting<>(
          "max_discharge_current_a",
          Kind.number(1, 3000, "A").map(Amperes::of),
          null,
          "DC: allows `set_discharge`, up to this. Without it no current ever leaves a vehicle.");
  private static final Setting<Amperes> PRECHARGE =
      new Setting<>(
          "precharge_current_a",
          Kind.number(0.1, DcRules.MOST_PRECHARGE_A, "A").map(Amperes::of),
          "1",
          "DC: for the insulation test, and for a precharge that names no current.");
  private static final Setting<Boolean> OWN_CONTACTORS =
      new Setting<>(
          "output_contactors",
          Kind.FLAG,
          "false",
          "DC: the power stage obeys `contactors_closed`, so it may be discharged before the"
              + " vehicle has opened its own.");
  private static final Setting<Duration> FEEDBACK_TIMEOUT =
      new Setting<>(
          "feedback_timeout_s",
          Kind.seconds(0.2, 5),
          "0.5",
          "DC: feedback older than this aborts the charge. Each setpoint is valid for as long."
              + " With `power_stage: everest` 1.5 by default.");
  private static final Setting<Boolean> AUTOCHARGE =
      new Setting<>(
          "autocharge",
          Kind.FLAG,
          null,
          "DC: lets an unauthorised vehicle negotiate, so that its id can authorise it. By default"
              + " true if `tokens` has such an id.");

  private static final List<Setting<?>> DC_ONLY =
      Stream.concat(
              Stream.<Setting<?>>of(
                  POWER_STAGE,
                  MAX_VOLTAGE,
                  MAX_POWER,
                  MAX_DISCHARGE,
                  PRECHARGE,
                  OWN_CONTACTORS,
                  FEEDBACK_TIMEOUT,
                  AUTOCHARGE),
              SupplySettings.ALL.stream())
          .toList();

  static final List<Setting<?>> ALL =
      Stream.of(
              List.<Setting<?>>of(OUTPUT, PISTOL, BIT_RATE, CONTROLLER_TIMEOUT),
              DC_ONLY,
              List.<Setting<?>>of(AcSettings.PHASES))
          .flatMap(List::stream)
          .toList();

  private AdvanticsSettings() {}

  static void refuseKeysOfTheOtherOutput(Section evse, Output output) throws ConfigException {
    for (Setting<?> setting :
        output == Output.AC ? DC_ONLY : List.<Setting<?>>of(AcSettings.PHASES)) {
      if (evse.has(setting.key())) {
        throw evse.error(
            setting.key(),
            setting.key()
                + " is no setting of a pistol with output: "
                + output.name().toLowerCase(Locale.ROOT)
                + ". Remove it.");
      }
    }
  }

  static DcRules rules(Section evse, ChargerRules.Access access) throws ConfigException {
    // Such a supply may report only once a second.
    boolean slow = evse.get(POWER_STAGE) == Blueprint.StageKind.EVEREST;
    boolean listsVehicle = access.tokens().stream().anyMatch(VehicleData::isId);
    return new DcRules(
        evse.get(MAX_VOLTAGE),
        evse.find(MAX_POWER).orElse(null),
        evse.find(MAX_DISCHARGE).orElse(null),
        evse.get(PRECHARGE),
        evse.get(OWN_CONTACTORS),
        evse.find(AUTOCHARGE, String.valueOf(listsVehicle)).orElseThrow(),
        evse.find(FEEDBACK_TIMEOUT, slow ? "1.5" : FEEDBACK_TIMEOUT.byDefault()).orElseThrow());
  }
}
