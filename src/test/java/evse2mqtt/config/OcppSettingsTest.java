package evse2mqtt.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.cli.Boards;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OcppSettingsTest {
  private static final String GARAGE =
      "evses: {garage: {board: yeti, link: sim, max_current_a: 16}}\n";
  private static final String BROKER =
      "mqtt: {url: 'mqtt://pi', username: bridge, password: hush1}\n";

  @TempDir private Path home;

  private Path file(String others, String ocpp) throws IOException {
    return Files.writeString(home.resolve("site.yaml"), others + "ocpp: {" + ocpp + "}\n");
  }

  private static ConfigReader reader() {
    return new ConfigReader(Boards.ALL, Map.of("STATE_DIRECTORY", "/state"));
  }

  @Test
  void theBridgesFileServesBothEachWithItsOwnLoginAndShowsNoSecret() throws Exception {
    Files.writeString(home.resolve("key"), "hush2\r\n");
    Config config =
        reader()
            .read(
                file(
                    BROKER + GARAGE,
                    "url: 'WSS://backend.example:8443/a/b/', charge_point_id: CP+1, password_file:"
                        + " key, mqtt_username: ocpp, mqtt_password: hush3"));

    OcppConfig ocpp = config.ocpp();
    assertThat(ocpp.endpoint()).hasToString("wss://backend.example:8443/a/b/CP%2B1");
    assertThat(ocpp.authorization().reveal()).isEqualTo("Basic Q1ArMTpodXNoMg==");
    assertThat(ocpp.securityProfile()).isEqualTo(2);
    assertThat(ocpp.directory()).hasToString("/state/ocpp/CP+1");
    assertThat(ocpp.mqtt().password().reveal()).isEqualTo("hush3");
    assertThat(config.mqtt().username()).isEqualTo("bridge");
    assertThat(config.effective())
        .contains("ocpp:", "  url: wss://backend.example:8443/a/b", "  mqtt_password: (hidden)");
    assertThat(config.effective().toString() + ocpp).doesNotContain("hush", "Basic");
  }

  @Test
  void aFileWithoutBoardsServesAClientButNoBridge() throws Exception {
    Path file =
        file(
            BROKER,
            "url: 'ws://backend', charge_point_id: CP1, password: 00fF, password_encoding: hex,"
                + " report_since: 2026-03-01 06:00+01:00");

    OcppConfig ocpp = reader().readForClient(file).ocpp();
    assertThat(ocpp.mqtt().username()).isEqualTo("bridge");
    assertThat(ocpp.reportSince()).isEqualTo("2026-03-01T05:00:00Z");
    assertThat(ocpp.authorization().reveal()).isEqualTo("Basic Q1AxOgD/");
    assertThatThrownBy(() -> reader().read(file)).hasMessageContaining("there is no EVSE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          url: 'ws://CP1:hush@backend'                         | no user name, password or query
          url: 'https://backend'                               | must be a URL such as wss
          url: 'ws://backend:99999'                            | must be a URL such as wss
          url: 'ws://backend/a b'                              | must be a URL such as wss
          url: 'ws://backend/ocpp/CP1'                         | ends in the charge_point_id
          url: 'ws://backend', ca_file: ca.pem                 | no effect without TLS
          url: 'wss://backend', ca_file: ca.pem                | no such file
          url: 'ws://b', pasword: hush                         | Did you mean "password"
          url: 'ws://b', password: hush, password_encoding: hex | not pairs of hex digits
          url: 'ws://b', mqtt_password: hush                   | needs mqtt_username
          url: 'ws://b', connectors: [garage, garage]          | twice
          url: 'ws://b', connectors: [garrage]                 | is no EVSE here
          url: 'ws://b', connectors: []                        | is empty
          url: 'ws://b', report_since: 2026-03-01T06:00        | must be a time
          """)
  void aMistakeIsNamedWithItsLineAndWithoutThePassword(String settings, String complaint) {
    assertThatThrownBy(
            () -> reader().read(file(BROKER + GARAGE, "charge_point_id: CP1, " + settings)))
        .hasMessageContainingAll("site.yaml:3: ", complaint)
        .hasMessageNotContaining("hush");
  }
}
