package evse2mqtt.config;

import com.google.gson.JsonObject;
import evse2mqtt.board.Blueprint;
import evse2mqtt.board.Blueprint.Trait;
import evse2mqtt.charging.everest.Fitting;
import evse2mqtt.charging.everest.Terms;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The modules of EVerest that an EVSE's board is served to.
 *
 * @param powermeter null if EVerest has another meter, or none
 */
public record EverestHardware(String boardSupport, @Nullable String powermeter, Terms terms) {
  static final Setting<String> SECTION =
      new Setting<>(
          "everest",
          Kind.of("`{board_support, powermeter}`", text -> text),
          null,
          "Serves the board to [EVerest](everest.md), which then runs the sequence.");

  private static final Setting<String> BOARD_SUPPORT =
      new Setting<>(
          "board_support",
          Kind.MODULE_ID,
          null,
          "The id of EVerest's `evse_board_support_API` module.");
  private static final Setting<String> POWERMETER =
      new Setting<>(
          "powermeter",
          Kind.MODULE_ID,
          null,
          "The id of its `powermeter_API` module, if it has one.");
  private static final Setting<Boolean> DIGITAL =
      new Setting<>(
          "digital_communication",
          Kind.FLAG,
          "false",
          "Passes on a duty of 5 %, for ISO 15118. The pilot then caps no current.");
  private static final Setting<Duration> HEARTBEAT_TIMEOUT =
      new Setting<>(
          "heartbeat_timeout_s",
          Kind.seconds(0.5, 10),
          "2",
          "After so long without a heartbeat, power and PWM are withdrawn. Twice"
              + " `cfg_heartbeat_interval_ms` or more.");

  public static final List<Setting<?>> SETTINGS =
      List.of(BOARD_SUPPORT, POWERMETER, DIGITAL, HEARTBEAT_TIMEOUT);

  /** What EVerest decides. A key that seems to protect something must not be ignored. */
  private static final List<String> EVERESTS_OWN =
      List.of(
          "authorization",
          "tokens",
          "authorization_valid_s",
          "authorization_wait_s",
          "automatic_phases",
          "wake_up");

  private static final String ASKS_NOTHING = "(?i)\"(free|false|no|off)\"";

  /** Null if the EVSE is not served to EVerest. */
  static @Nullable EverestHardware read(
      String name, Section evse, Blueprint blueprint, Consumer<String> warnings)
      throws ConfigException {
    if (!evse.has(SECTION.key())) {
      return null;
    }
    Fitting fitting = blueprint.fitting();
    if (fitting == null) {
      throw evse.error(
          SECTION.key(),
          "this board cannot be EVerest's hardware. That takes a yeti in control_mode low, an"
              + " adi-acevse, a ctrl22 or a charge-control-y, without listen_only.");
    }
    JsonObject written = evse.asJson();
    for (String key : EVERESTS_OWN) {
      if (evse.has(key) && !written.get(key).toString().matches(ASKS_NOTHING)) {
        throw evse.error(key, "with everest, that is for EVerest to decide. Remove " + key + ".");
      }
      evse.forget(key);
    }
    Section section = evse.section(SECTION.key());
    section.allowOnly(SETTINGS);
    String boardSupport = section.get(BOARD_SUPPORT);
    String powermeter = section.find(POWERMETER).orElse(null);
    if (powermeter != null) {
      doubtMeter(name, blueprint, fitting, warnings);
    }
    var terms =
        new Terms(
            fitting,
            section.get(HEARTBEAT_TIMEOUT),
            digital(section, fitting),
            powermeter != null,
            Objects.requireNonNullElse(blueprint.installedPhases(), 3),
            blueprint.has(Trait.SWITCHES_PHASES_AT_WILL));
    return new EverestHardware(boardSupport, powermeter, terms);
  }

  private static boolean digital(Section section, Fitting fitting) throws ConfigException {
    boolean readyLine = fitting.kind() == Fitting.Kind.READY_LINE;
    boolean digital = section.find(DIGITAL, String.valueOf(readyLine)).orElseThrow();
    if (digital && fitting.kind() == Fitting.Kind.ALLOCATED) {
      throw section.error(
          DIGITAL.key(), "this board cannot signal a duty of 5 %. Remove digital_communication.");
    }
    if (!digital && readyLine) {
      throw section.error(
          DIGITAL.key(), "this board charges only by ISO 15118. Remove digital_communication.");
    }
    return digital;
  }

  private static void doubtMeter(
      String name, Blueprint blueprint, Fitting fitting, Consumer<String> warnings) {
    if (fitting.kind() == Fitting.Kind.READY_LINE) {
      warnings.accept(
          "The board of "
              + name
              + " has no meter: its powermeter module gets answers, but no readings. Give EVerest"
              + " the meter of the power path.");
    } else if (blueprint.has(Trait.ESTIMATES_ENERGY)) {
      warnings.accept(
          "The board of "
              + name
              + " measures no voltage: its powermeter module gets estimates. Do not bill by them.");
    }
  }

  /** Each is one of EVerest's modules, whatever its type. */
  List<String> moduleIds() {
    return Stream.of(boardSupport, powermeter).filter(Objects::nonNull).toList();
  }
}
