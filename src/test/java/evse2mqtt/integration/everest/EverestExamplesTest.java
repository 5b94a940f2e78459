package evse2mqtt.integration.everest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.Config;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import evse2mqtt.json.Lenient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bridge's side of each example loads, and names the modules that EVerest's side has. */
class EverestExamplesTest {
  private static final Path EXAMPLES = Path.of("examples/everest");
  private static final Map<String, String> TYPES =
      Map.of(
          "everest_evse", "EvseManager",
          "everest_manager", "evse_manager_consumer_API",
          "everest_limits", "external_energy_limits_consumer_API");

  private static Config read(String yaml) throws ConfigException {
    return new ConfigReader(Boards.ALL, Map.of()).read(YamlFile.parse("test", yaml), EXAMPLES);
  }

  private static String typeOf(String example, String id) throws ConfigException {
    JsonObject everest = YamlFile.read(EXAMPLES.resolve(example + "-everest.yaml")).asJson();
    return Lenient.text(everest, "active_modules", id, "module");
  }

  @Test
  void theStationWithEitherApi() throws Exception {
    String older = Files.readString(EXAMPLES.resolve("station-bridge.yaml"));
    String versioned = older.replace("# everest_", "everest_").replace("everest_evse", "#");
    for (String yaml : new String[] {older, versioned}) {
      for (var module : read(yaml).evses().get(0).blueprint().everestModules().entrySet()) {
        assertThat(typeOf("station", module.getValue())).isEqualTo(TYPES.get(module.getKey()));
      }
    }
    assertThat(read(versioned).evses().get(0).blueprint().everestModules()).hasSize(2);
  }

  @Test
  void theSupplyWithEitherInsulationReading() throws Exception {
    String monitor = Files.readString(EXAMPLES.resolve("supply-bridge.yaml"));
    String topic =
        monitor.replace("# insulation_", "insulation_").replace("insulation_monitor", "#");
    for (String yaml : new String[] {monitor, topic}) {
      var supply = read(yaml).evses().get(0).blueprint().supply();
      assertThat(typeOf("supply", supply.moduleId())).isEqualTo("power_supply_DC_API");
      assertThat(supply.timeout()).hasMillis(1500);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "board: everest, link: 'tcp://127.0.0.1:1883' | Use link: mqtt",
        "board: yeti, link: mqtt | only board: everest",
        "board: everest, link: mqtt, everest_manager: m | \"everest_limits\" is missing",
        "board: everest, link: mqtt, everest_evse: e, everest_limits: l | Keep one API",
        "board: everest, link: mqtt, everest_evse: '#' | must be a module id",
        "board: everest, link: mqtt | first already uses this everest_evse"
      })
  void aStationThatCannotWorkIsRefused(String keys, String complaint) {
    String yaml =
        "evses: {first: {board: everest, link: mqtt, max_current_a: 16}, second: {max_current_a:"
            + " 16, %s}}";
    assertThatThrownBy(() -> read(yaml.formatted(keys))).hasMessageContaining(complaint);
  }

  @Test
  void twoPistolsCannotShareASupply() {
    String pistol =
        "{board: advantics, link: sim, max_current_a: 80, max_voltage_v: 500, power_stage: everest,"
            + " everest_supply: dc_1, insulation_monitor: true}";
    assertThatThrownBy(() -> read("evses: {a: %s, b: %1$s}".formatted(pistol)))
        .hasMessageContaining("a already uses this everest_supply");
  }
}
