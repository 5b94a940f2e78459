package evse2mqtt.config;

import evse2mqtt.board.Blueprint;
import evse2mqtt.board.Blueprint.Trait;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The keys that bound an EVSE's current. DC has the same ones, with other ranges. */
final class CurrentSettings {
  private static final Setting<Amperes> MAXIMUM =
      new Setting<>(
          "max_current_a",
          amperes(6, 80),
          null,
          "The installation's limit per phase, which no command can lift. Required wherever the"
              + " bridge sets a current. On DC from 1 to 3000.");
  private static final Setting<Amperes> MINIMUM =
      new Setting<>(
          "min_current_a",
          amperes(6, 80),
          "6",
          "A lower limit means pause. Raises the board's own minimum, for cars that charge badly on"
              + " little. On DC from 0.1, and 1 by default.");
  private static final Setting<Amperes> FALLBACK =
      new Setting<>(
          "fallback_current_a",
          amperes(0, 80),
          "6",
          "A limit that lapses falls to this, unless it was lower. Under the minimum, that"
              + " pauses.");
  private static final Setting<Double> NOMINAL_VOLTAGE =
      new Setting<>(
          "nominal_voltage_v",
          Kind.number(100, 280, "V"),
          "230",
          "Turns limits in watts into amperes on AC.");
  private static final Setting<Duration> RESTART_INTERVAL =
      new Setting<>(
          "restart_interval_s",
          Kind.seconds(0, 3600),
          "30",
          "The least time between two restarts after a limit was too low. It spares the"
              + " contactor.");

  private static final double MOST_DC_A = 3000;

  static final List<Setting<?>> ALL =
      List.of(MAXIMUM, MINIMUM, FALLBACK, NOMINAL_VOLTAGE, RESTART_INTERVAL);

  private CurrentSettings() {}

  private static Kind<Amperes> amperes(double least, double most) {
    return Kind.number(least, most, "A").map(Amperes::of);
  }

  static ChargerRules rules(
      String name,
      Section evse,
      Blueprint blueprint,
      ChargerRules.Access access,
      Consumer<String> warnings)
      throws ConfigException {
    if (!blueprint.has(Trait.TAKES_CURRENT)) {
      evse.omit(ALL);
      ALL.stream()
          .map(Setting::key)
          .filter(evse::has)
          .forEach(
              key ->
                  warnings.accept(
                      key + " of " + name + " has no effect: the bridge sets no current there."));
    }
    boolean dc = blueprint.has(Trait.DIRECT_CURRENT);
    if (dc) {
      evse.omit(List.of(NOMINAL_VOLTAGE));
    }
    var rules =
        new ChargerRules(
            blueprint.has(Trait.TAKES_CURRENT)
                ? evse.get(dc ? onDc(MAXIMUM, 1, null) : MAXIMUM)
                : null,
            blueprint.cableLimit(),
            evse.get(dc ? onDc(MINIMUM, 0.1, "1") : MINIMUM),
            evse.get(dc ? onDc(FALLBACK, 0, FALLBACK.byDefault()) : FALLBACK),
            evse.get(NOMINAL_VOLTAGE),
            evse.get(RESTART_INTERVAL),
            access);
    Amperes most = rules.maximumWith(null);
    if (most != null && most.isBelow(rules.minimum())) {
      throw evse.error(
          MINIMUM.key(),
          "min_current_a is above the "
              + most
              + " that installation and cable allow, so no car could charge. Lower it.");
    }
    return rules;
  }

  private static Setting<Amperes> onDc(
      Setting<Amperes> setting, double least, @Nullable String byDefault) {
    return new Setting<>(
        setting.key(), amperes(least, MOST_DC_A), byDefault, "The power stage's rating.");
  }
}
