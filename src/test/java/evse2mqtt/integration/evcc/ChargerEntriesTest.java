package evse2mqtt.integration.evcc;

import static evse2mqtt.evse.Outlets.duty;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.config.Config;
import evse2mqtt.config.EverestConfig;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.config.HomeAssistantConfig;
import evse2mqtt.config.MqttConfig;
import evse2mqtt.evse.Rig;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChargerEntriesTest {
  private static String entries(String variant, String settings) {
    EvseConfig evse = Rig.unattended(variant, settings).config();
    var config =
        new Config(
            null,
            MqttConfig.forEmbeddedBroker(1883, "base"),
            HomeAssistantConfig.USUAL,
            EverestConfig.USUAL,
            null,
            Path.of(""),
            List.of(evse),
            evse2mqtt.config.SiteConfig.NONE,
            List.of(),
            List.of());
    return String.join("\n", ChargerEntries.of(config));
  }

  @ParameterizedTest
  @CsvSource({
    "v2, '', wakeup: currents: energy:, phases1p3p soc:",
    "v2, phase_change_with_car: both, phases1p3p: tos:, soc:",
    "v2, phase_change_with_car: three_to_one, enable:, phases1p3p",
    "v2, phase_change_with_car: both; max_phase_changes: 2, enable:, phases1p3p",
    "v2, telemetry_interval_s: 100, 300s, phases1p3p",
    "ctrl22:1.5, phase_change_with_car: both, phases1p3p: power:, wakeup",
    "advantics:v3, '', soc: power:, currents: wakeup",
    "advantics:ac, '', maxcurrentmillis:, power: energy:",
    "v1, control_mode: none, left, name:",
    "v2, listen_only: true, left, name:",
    "charge-control-y:0.3.1, '', left, name:"
  })
  void anEntryHasWhatItsBoardCanBeReliedOnFor(
      String variant, String settings, String has, String lacks) {
    assertThat(entries(variant, settings))
        .contains(has.split(" "))
        .doesNotContain(lacks.split(" "));
  }

  @Test
  void whenEvccFallsSilentItsLimitLapsesAsTheCommentSays() {
    Matcher write =
        Pattern.compile("command/(\\S+), payload: '(.*maxcurrentmillis.*)'")
            .matcher(entries("v2", ""));
    assertThat(write.find()).isTrue();
    Rig evse =
        Rig.charging("v2", "", "ordinary")
            .command(write.group(1), write.group(2).replace("${maxcurrentmillis}", "12"));

    assertThat(entries("v2", "")).contains("silent for 100 s, its limit falls to at most 6 A");
    evse.during(ofSeconds(99), outlet -> outlet.drawnAmperes() > 11.9).advance(ofSeconds(2));
    assertThat(evse.outlet()).matches(duty(1000));
  }
}
