package evse2mqtt.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.cli.Boards;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.YamlFile;
import evse2mqtt.integration.evcc.ChargerEntries;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EverestHardwareTest {
  private static final ConfigReader READER = new ConfigReader(Boards.ALL, Map.of());

  private static Config read(String evses) throws ConfigException {
    return READER.read(YamlFile.parse("test", "evses: {" + evses + "}"), Path.of(""));
  }

  private static String evse(String name, String settings, String modules) {
    String rating = settings.contains("charge-control-y") ? "" : "max_current_a: 16, ";
    return "%s: {link: sim, %sboard: %s, everest: {%s}}".formatted(name, rating, settings, modules);
  }

  @Test
  void theExampleNamesTheModulesOfTheEverestBesideIt() throws ConfigException {
    Config config = READER.read(Path.of("examples/everest/hardware-bridge.yaml"));
    Section modules =
        YamlFile.read(Path.of("examples/everest/hardware-everest.yaml")).section("active_modules");

    EverestHardware served = config.evses().get(0).everest();
    assertThat(config.warnings()).isEmpty();
    assertThat(modules.section(served.boardSupport()).asJson().get("module").getAsString())
        .isEqualTo("evse_board_support_API");
    assertThat(modules.section(served.powermeter()).asJson().get("module").getAsString())
        .isEqualTo("powermeter_API");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          yeti, control_mode: high | board_support: b | cannot be EVerest's hardware
          yeti, listen_only: true | board_support: b | cannot be EVerest's hardware
          adi-acevse, listen_only: true | board_support: b | cannot be EVerest's hardware
          advantics, output: ac | board_support: b | cannot be EVerest's hardware
          yeti, authorization: required | board_support: b | Remove authorization
          yeti, tokens: [a] | board_support: b | Remove tokens
          yeti, automatic_phases: true | board_support: b | Remove automatic_phases
          ctrl22 | board_support: b, digital_communication: true | cannot signal a duty of 5 %
          charge-control-y | board_support: b, digital_communication: false | only by ISO 15118
          yeti | powermeter: m | "board_support" is missing
          yeti | board_support: a/# | must be a module id
          yeti | board_suport: b | Did you mean "board_support"
          yeti | board_support: b, powermeter: b | Name each module once
          """)
  void whatCannotWorkIsRefused(String settings, String modules, String error) {
    assertThatThrownBy(() -> read(evse("garage", settings, modules))).hasMessageContaining(error);
  }

  @Test
  void aKeyThatAsksForNothingMayStay() throws ConfigException {
    Config config =
        read(evse("garage", "yeti, authorization: free, wake_up: false", "board_support: b"));

    assertThat(config.evses().get(0).everest().boardSupport()).isEqualTo("b");
  }

  @Test
  void twoEvsesCannotServeOneModule() {
    assertThatThrownBy(
            () ->
                read(
                    evse("left", "yeti", "board_support: a, powermeter: m")
                        + ", "
                        + evse("right", "yeti", "board_support: b, powermeter: m")))
        .hasMessageContaining("left already serves EVerest's module m");
  }

  @ParameterizedTest
  @CsvSource({"ctrl22, Do not bill", "charge-control-y, no readings"})
  void aMeterThatIsNoneDrawsAWarning(String board, String warning) throws ConfigException {
    assertThat(read(evse("garage", board, "board_support: b, powermeter: m")).warnings())
        .singleElement()
        .asString()
        .contains(warning);
  }

  @Test
  void evccIsNotOfferedAChargerThatItCouldNotPause() throws ConfigException {
    assertThat(ChargerEntries.of(read(evse("garage", "yeti", "board_support: b"))))
        .anyMatch(line -> line.contains("garage is left out"));
  }
}
