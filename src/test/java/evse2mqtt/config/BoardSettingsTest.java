package evse2mqtt.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.cli.Boards;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import evse2mqtt.link.reset.ResetWiring;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoardSettingsTest {
  private static Config read(String evse) throws ConfigException {
    return new ConfigReader(Boards.ALL, Map.of())
        .read(YamlFile.parse("f", "evses: {a: {" + evse + "}}"), Path.of("/etc"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              board: charge-control-y, link: /dev/x | only by a hardware reset
              board: charge-control-y, link: sim, phases: 3 | phases is no setting of the board charge-control-y
              board: advantics, link: /dev/ttyACM0 | on a CAN bus
          board: yeti, link: "socketcan:can0" | not CAN
          board: advantics, link: sim, max_current_a: 120, power_stage: sim | "max_voltage_v" is missing
          board: advantics, link: sim, max_current_a: 120, max_voltage_v: 500 | "power_stage" is missing
          board: advantics, link: sim, output: ac, max_current_a: 120 | from 6 to 80
          board: advantics, link: sim, output: ac, power_stage: sim | no setting of a pistol with output: ac
          board: advantics, link: "socketcan:c", output: ac, max_current_a: 6}, b: {board: advantics, link: "socketcan:c", output: ac, max_current_a: 6 | a already uses this pistol
          board: advantics, link: "slcan:/c", output: ac, max_current_a: 6}, b: {board: advantics, link: "slcan:/c", pistol: 4, can_bit_rate: 250000, output: ac, max_current_a: 6 | another can_bit_rate
          board: ctrl22, link: sim | "max_current_a" is missing
              board: ctrl22, link: sim, max_current_a: 16, listen_only: true | listen_only is no setting
              board: adi-acevse, link: sim, max_current_a: 16, automatic_phases: true | automatic_phases is no setting
              board: yeti, link: sim, listen_only: true, authorization: required | cannot be required
              board: yeti, link: sim, listen_only: true, maintenance: true | no maintenance
              board: charge-control-y, link: sim, reset_command: [] | reset_command is empty
              board: charge-control-y, link: sim, reset_command: ra-update reset | must be a list
              board: charge-control-y, link: sim, reset_gpio: 27 | key: value
              board: charge-control-y, link: sim, reset_gpio: {line: 27} | "chip" is missing
              board: charge-control-y, link: sim, reset_gpio: {chip: gpiochip0, line: -1} | number or name
              board: charge-control-y, link: sim, reset_gpio: {chip: c, lnie: 1} | Did you mean "line"
              board: charge-control-y, link: sim, reset_gpio: {chip: c, line: 1}, reset_command: [x] | Keep one
              board: charge-control-y, link: sim, capture_file: x}, b: {board: charge-control-y, link: sim, capture_file: ./x | a already uses this capture_file
          """)
  void aSettingThatCannotWorkIsAnError(String evse, String message) {
    assertThatThrownBy(() -> read(evse))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aResetLineIsGivenByNumberByNameOrAsAProgram() throws ConfigException {
    String board = "board: charge-control-y, link: /dev/x, ";

    assertThat(read(board + "reset_gpio: {chip: gpiochip0, line: 27}").evses().get(0).reset())
        .isEqualTo(new ResetWiring.Gpio("gpiochip0", "27"));
    assertThat(
            read(board + "reset_gpio: {chip: /dev/gpiochip2, line: nSAFETY_RESET_INT}")
                .evses()
                .get(0)
                .reset())
        .isEqualTo(new ResetWiring.Gpio("/dev/gpiochip2", "nSAFETY_RESET_INT"));
    assertThat(read(board + "reset_command: [ra-update, reset]").evses().get(0).reset())
        .isEqualTo(new ResetWiring.Program(List.of("ra-update", "reset")));
  }

  @Test
  void aLimitThatNothingEnforcesIsPointedOutAndNotShownAsInForce() throws ConfigException {
    Config config = read("board: charge-control-y, link: sim, max_current_a: 500");

    assertThat(config.warnings())
        .singleElement()
        .asString()
        .contains("max_current_a of a has no effect");
    assertThat(config.toString()).doesNotContain("max_current_a:", "fallback_current_a:");
  }

  @Test
  void theArgumentsOfAResetCommandAreNotShown() throws ConfigException {
    Config config = read("board: charge-control-y, link: sim, reset_command: [curl, -u, hunter2]");

    assertThat(config.effective()).contains("    reset_command: [curl, (2 hidden)]");
    assertThat(config.toString()).doesNotContain("hunter2");
  }

  @Test
  void aCaptureGetsNoSecrets() throws ConfigException {
    CaptureConfig capture =
        read("board: charge-control-y, link: /dev/x, tokens: [abc], reset_command: [curl, hunter2],"
                + " capture_file: c")
            .evses()
            .get(0)
            .capture();

    assertThat(capture.file()).isEqualTo(Path.of("/etc/c"));
    assertThat(capture.settings().toString()).contains("curl").doesNotContain("abc", "hunter2");
  }
}
