package evse2mqtt.config;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import evse2mqtt.board.Blueprint;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.link.reset.ResetWiring;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys that say how a board's reset input is reached. */
public final class ResetSettings {

  private static final Setting<String> CHIP =
      new Setting<>(
          "chip",
          Kind.matching("a name such as gpiochip0, or an absolute path", "[\\w.-]+|/.+"),
          null,
          "The GPIO character device.");
  private static final Setting<String> LINE =
      new Setting<>(
          "line",
          Kind.matching("a line's number or name", "\\d{1,5}|(?![\\d.+-]+$)[ -~]{1,31}"),
          null,
          "The line that leads to the board's reset input.");
  private static final Setting<String> GPIO =
      new Setting<>(
          "reset_gpio",
          Kind.of("`{chip, line}`", text -> text),
          null,
          "The board's reset input, active low, on a Linux GPIO chip. `line` is a number or a"
              + " name.");
  private static final Setting<String> COMMAND =
      new Setting<>(
          "reset_command",
          Kind.TEXT,
          null,
          "Instead, a list of a program and its arguments, which resets the board and exits 0"
              + " within 10 s. No shell reads it.");

  static final List<Setting<?>> ALL = List.of(GPIO, COMMAND);

  private ResetSettings() {}

  /** Null if neither key is given. */
  static @Nullable ResetWiring read(Section evse, Blueprint blueprint, LinkAddress link)
      throws ConfigException {
    ResetWiring wiring = wiring(evse);
    if (wiring == null
        && blueprint.has(Blueprint.Trait.NEEDS_RESET_LINE)
        && !(link instanceof LinkAddress.Sim)) {
      throw evse.error(
          "board",
          "this board leaves safe state only by a hardware reset. Add reset_command: [ra-update,"
              + " reset], or reset_gpio: {chip: gpiochip2, line: nSAFETY_RESET_INT}.");
    }
    return wiring;
  }

  /** The arguments of a program can hold a password. */
  static void redact(JsonObject settings) {
    if (settings.get(COMMAND.key()) instanceof JsonArray command) {
      command.asList().subList(1, command.size()).clear();
    }
  }

  private static @Nullable ResetWiring wiring(Section evse) throws ConfigException {
    if (evse.has(GPIO.key()) && evse.has(COMMAND.key())) {
      throw evse.error(COMMAND.key(), "reset_gpio and reset_command do the same job. Keep one.");
    }
    if (evse.has(GPIO.key())) {
      Section gpio = evse.section(GPIO.key());
      gpio.allowOnly(List.of(CHIP, LINE));
      return new ResetWiring.Gpio(gpio.get(CHIP), gpio.get(LINE));
    }
    List<String> command = evse.list(COMMAND);
    if (command.isEmpty() && evse.has(COMMAND.key())) {
      throw evse.error(
          COMMAND.key(), "reset_command is empty. Name a program, as in [ra-update, reset].");
    }
    if (command.size() > 1) {
      // As in a capture: the arguments can hold a password.
      evse.note(
          COMMAND.key(), "[" + command.get(0) + ", (" + (command.size() - 1) + " hidden)]", false);
    }
    return command.isEmpty() ? null : new ResetWiring.Program(command);
  }
}
