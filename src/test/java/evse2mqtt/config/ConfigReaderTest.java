package evse2mqtt.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.yaml.ConfigException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigReaderTest {
  private static final String GARAGE =
      """
      evses:
        garage:
          board: yeti
          link: /dev/serial0
          max_current_a: 16
      """;

  @TempDir private Path home;

  private Config read(byte[] bytes, Map<String, String> environment) throws Exception {
    return new ConfigReader(Boards.ALL, environment)
        .read(Files.write(home.resolve("garage.yaml"), bytes));
  }

  private Config read(String yaml) throws Exception {
    return read(yaml.getBytes(UTF_8), Map.of("HOME", "/home/pi"));
  }

  @Test
  void theDefaultsAreTheCautiousOnes() throws Exception {
    Config config = read(GARAGE);
    assertThat(config.mqtt().embedded()).isTrue();
    assertThat(config.dataDir()).hasToString("/home/pi/.local/state/evse2mqtt");
    assertThat(config.effective())
        .contains(
            "    max_current_a: 16",
            "    connector: socket  # default",
            "    cable_current_a: 13  # default",
            "    phase_change_with_car: never  # default",
            "    maintenance: false  # default");
    assertThat(config.evses().get(0).rules().cableLimit()).isEqualTo(Amperes.of(13));
    assertThat(read(GARAGE + "    connector: tethered").evses().get(0).rules().cableLimit())
        .isNull();
  }

  @Test
  void aTypoNamesItsLineAndTheNearestKey() {
    assertThatThrownBy(() -> read(GARAGE.replace("max_current_a", "max_curent_a")))
        .hasMessage(
            home.resolve("garage.yaml")
                + ":5: unknown key \"max_curent_a\" under evses.garage. Did you mean"
                + " \"max_current_a\"?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max_current_a: 10                                | 6 | is already on line 5
          phases: 2                                        | 6 | must be 1 or 3, not "2"
          authorization:                                   | 6 | has no value. It must be free or required
          authorization: [required]                        | 6 | is not a single value
          cable_current_a: .nan                            | 6 | must be a number from 6 to 80
          cable_current_a: 20,5                            | 6 | must be a number from 6 to 80
          fallback_current_a: -1                           | 6 | must be a number from 0 to 80
          min_current_a: 14                                | 6 | above the 13 A
          over_current_after_s: 5                          | 6 | from 6 to 60
          tokens: card                                     | 6 | must be a list
          rcd: perhaps                                     | 6 | must be true or false
          country_code: Germany                            | 6 | two letters
          control_mode: none;authorization: required       | 6 | cannot be required
          control_mode: high;phase_change_with_car: both   | 7 | only in control_mode low
          phases: [1                                       | 7 | not valid YAML, in what opens on line 6
          """)
  void aBadSettingNamesLineCauseAndRemedy(String lines, int line, String message) {
    assertThatThrownBy(() -> read(GARAGE + "    " + lines.replace(";", "\n    ") + "\n"))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("garage.yaml:" + line + ": ")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max_current_a: 16 | phases: 3        | "max_current_a" is missing under evses.garage
          board: yeti       | bord: yeti       | Did you mean "board"?
          board: yeti       | board: sasquatch | must be yeti
          /dev/serial0      | tcp://nowhere    | tcp://host:port
          /dev/serial0      | sim:v3           | no such simulator
          garage:           | bridge:          | not bridge, circuit or reply
          garage:           | My Garage:       | made of a-z
          evses:            | evse:            | Did you mean "evses"?
          """)
  void whatIsRequiredIsChecked(String good, String bad, String message) {
    assertThatThrownBy(() -> read(GARAGE.replace(good, bad))).hasMessageContaining(message);
  }

  @Test
  void twoEvsesCannotShareALink() {
    assertThatThrownBy(
            () -> read(GARAGE + GARAGE.replace("evses:\n", "").replace("garage", "carport")))
        .hasMessageContaining("garage.yaml:8: garage already uses this link");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mqtt: {url: 'mqtt://user:hunter2@host'}",
        "mqtt: {url: 'mqtt://host', password: 'hunter2}",
        "mqtt: {url: 'mqtt://host', password: *hunter2}",
        "mqtt: {url: 'mqtt://host', password: @hunter2}",
        "mqtt: {url: 'mqtt://host', password:hunter2}",
        "mqtt: {url: 'mqtt://host', password: a,hunter2}",
        "mqtt: {url: 'mqtt://host', password: [hunter2]}",
        "mqtt: {url: 'mqtt://host', pasword: hunter2}",
        "mqtt: {password: hunter2}",
        "mqtt: password hunter2"
      })
  void noErrorRepeatsASecret(String line) {
    assertThatThrownBy(() -> read(line + "\n" + GARAGE))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("garage.yaml:")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void aPasswordComesFromTheFileAFileOrTheEnvironmentAndIsNeverShown() throws Exception {
    Files.writeString(home.resolve("secret.txt"), "hunter2\r\n");
    String tokens = GARAGE + "    tokens: [hunter2]\n";
    var configs =
        List.of(
            read(tokens + "mqtt: {url: 'mqtt://host', password: hunter2}"),
            read(tokens + "mqtt: {url: 'mqtt://host', password_file: secret.txt}"),
            read(
                (tokens + "mqtt: {url: 'mqtt://host'}").getBytes(UTF_8),
                Map.of("EVSE2MQTT_MQTT_PASSWORD", "hunter2")));
    assertThat(configs)
        .allSatisfy(
            config -> {
              assertThat(config.mqtt().password().reveal()).isEqualTo("hunter2");
              assertThat(config.toString()).doesNotContain("hunter2");
            });
  }

  @Test
  void certificatesWithoutTlsAreAMistakeAndSoIsAFileWithoutOne() throws Exception {
    Files.writeString(home.resolve("ca.pem"), "no certificate");
    assertThatThrownBy(() -> read(GARAGE + "mqtt: {url: 'mqtt://host', ca_file: ca.pem}"))
        .hasMessageContaining("without TLS");
    assertThatThrownBy(() -> read(GARAGE + "mqtt: {url: 'mqtts://host', ca_file: ca.pem}"))
        .hasMessageContaining("garage.yaml:6: ")
        .hasMessageContaining("holds no certificate");
  }

  @Test
  void filesAsPeopleSaveThemMeanTheSame() throws Exception {
    ChargerRules plain = read(GARAGE + "    authorization: required").evses().get(0).rules();
    String typed =
        GARAGE.replace("16", "16 A").replace("yeti", "Yeti")
            + "    authorization: Required # 20 °C\n";
    for (byte[] bytes :
        List.of(("\uFEFF" + typed.replace("\n", "\r\n")).getBytes(UTF_8), typed.getBytes(UTF_16))) {
      assertThat(read(bytes, Map.of()).evses().get(0).rules()).isEqualTo(plain);
    }
    assertThatThrownBy(() -> read(typed.getBytes(ISO_8859_1), Map.of()))
        .hasMessageContaining(":6: this is not UTF-8");
    assertThatThrownBy(() -> read(GARAGE.replace("    link", "\tlink")))
        .hasMessageContaining(":4: YAML does not allow a tab");
  }

  @Test
  void whatPastingFromAWebPageLeavesIsNamed() {
    assertThatThrownBy(() -> read(GARAGE.replace("link: ", "link:\u00A0")))
        .hasMessageContaining(":4: this line has a no-break space");
    assertThatThrownBy(() -> read("```yaml\n" + GARAGE))
        .hasMessageContaining(":1: this is a Markdown fence");
  }

  @Test
  void theExamplesAreValid() throws Exception {
    try (Stream<Path> files = Files.list(Path.of("examples"))) {
      List<Path> examples =
          files
              .filter(
                  file -> file.toString().endsWith(".yaml") && !file.endsWith("parameters.yaml"))
              .toList();
      assertThat(examples).isNotEmpty();
      for (Path example : examples) {
        assertThat(new ConfigReader(Boards.ALL, Map.of()).read(example).warnings()).isEmpty();
      }
    }
  }
}
