package evse2mqtt.board.advantics;

import evse2mqtt.board.Blueprint;
import evse2mqtt.charging.dc.DcRules;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The configuration keys that go with {@code power_stage: everest}. */
final class SupplySettings {
  private static final Setting<String> SUPPLY =
      new Setting<>(
          "everest_supply",
          Kind.MODULE_ID,
          null,
          "With `power_stage: everest`, required: the module id that the supply talks to.");
  private static final Setting<Boolean> MONITOR =
      new Setting<>(
          "insulation_monitor",
          Kind.FLAG,
          "false",
          "With `power_stage: everest`: the controller has an insulation monitor of its own.");
  private static final Setting<String> TOPIC =
      new Setting<>(
          "insulation_topic",
          Kind.matching(
              "one or more topic levels of letters, digits, _, . and -",
              "(?=.{1,200}$)[\\w.-]+(/[\\w.-]+)*"),
          null,
          "Otherwise: where on the supply's broker [the insulation](everest.md#insulation) is"
              + " published.");

  static final List<Setting<?>> ALL = List.of(SUPPLY, MONITOR, TOPIC);

  private SupplySettings() {}

  /** Null for the other kinds of power stage. */
  static Blueprint.@Nullable Supply read(Section evse, Blueprint.StageKind kind, DcRules rules)
      throws ConfigException {
    if (kind != Blueprint.StageKind.EVEREST) {
      for (Setting<?> setting : ALL) {
        if (evse.has(setting.key())) {
          throw evse.error(
              setting.key(), setting.key() + " needs power_stage: everest. Remove it.");
        }
      }
      return null;
    }
    String id = evse.get(SUPPLY);
    String topic = evse.find(TOPIC).orElse(null);
    if (evse.get(MONITOR) == (topic != null)) {
      throw topic == null
          ? evse.error(
              AdvanticsSettings.POWER_STAGE.key(),
              "a supply written for EVerest measures no insulation. Add insulation_monitor: true if"
                  + " the controller has a monitor of its own, or else insulation_topic.")
          : evse.error(
              TOPIC.key(), "insulation_monitor and insulation_topic do the same job. Keep one.");
    }
    if (rules.ownContactors()) {
      throw evse.error(
          "output_contactors",
          "a supply written for EVerest takes no orders for contactors. Remove output_contactors.");
    }
    return new Blueprint.Supply(id, topic, rules.feedbackTimeout());
  }
}
