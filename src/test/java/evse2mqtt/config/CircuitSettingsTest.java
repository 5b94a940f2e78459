package evse2mqtt.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.cli.Boards;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CircuitSettingsTest {
  private static final String A = "a: {board: yeti, link: sim, max_current_a: 16%s}";

  private static Config read(String ofEvse, String remote, String circuits) throws ConfigException {
    String yaml =
        "evses: {%s, y: {board: charge-control-y, link: sim}}\nremote_evses: {%s}\ncircuits: {%s}"
            .formatted(A.formatted(ofEvse.isEmpty() ? "" : ", " + ofEvse), remote, circuits);
    return new ConfigReader(Boards.ALL, Map.of()).read(YamlFile.parse("f", yaml), Path.of(""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `` | h: {evses: [a]} | "max_current_a" is missing
          `` | h: {max_current_a: 25, evse: [a]} | Did you mean "evses"?
          `` | h: {max_current_a: 25, evses: [aa]} | no EVSE "aa"
          `` | h: {max_current_a: 25, evses: [y]} | y cannot be held to a share
          `` | h: {max_current_a: 5, evses: [a]} | so no car could charge
          `` | h: {max_current_a: 25, evses: [a, a]} | already in the circuit h
          `` | h: {max_current_a: 25, evses: [a]}, g: {max_current_a: 9, evses: [a]} | already in the circuit h
          `` | h: {max_current_a: 25, parent: h} | would feed itself
          `` | h: {max_current_a: 25, parent: g}, g: {max_current_a: 9, parent: h} | would feed itself
          `` | house: {max_current_a: 25}, g: {max_current_a: 9, parent: hous} | Did you mean "house"?
          `` | h: {max_current_a: 25}, g: {max_current_a: 9, parent: h, turn_s: 600} | topmost
          `` | command: {max_current_a: 25} | not command or sim
          `` | h: {max_current_a: 25, meter: {topic: m}} | "fallback_current_a" is missing
          `` | h: {max_current_a: 25, meter: } | "topic" is missing
          `` | h: {max_current_a: 25, meter: {topic: m/+, fallback_current_a: 6}} | without + or #
          `` | h: {max_current_a: 25, meter: {topic: [m, n], fallback_current_a: 6}} | one topic, or three
          `` | h: {max_current_a: 25, meter: {topic: m, path: a..b, fallback_current_a: 6}} | path under
          `` | h: {max_current_a: 25, meter: {topic: m, fallback_current_a: 26}} | above the circuit's 25 A
          listen_only: true | h: {max_current_a: 25, evses: [a]} | cannot be held to a share
          control_mode: none | h: {max_current_a: 25, evses: [a]} | cannot resume
          supply_phases: L2 | h: {max_current_a: 25, evses: [a]} | names 1, but phases is 3
          supply_phases: [] | h: {max_current_a: 25, evses: [a]} | each of the three once
          supply_phases: [1, 1, 2] | h: {max_current_a: 25, evses: [a]} | each of the three once
          efficiency: 0.9 | h: {max_current_a: 25, evses: [a]} | no setting of an AC charger
          """)
  void aMistakeIsExplained(String ofEvse, String circuits, String complaint) {
    assertThatThrownBy(() -> read(ofEvse, "", circuits))
        .hasMessageStartingWith("f:")
        .hasMessageContaining(complaint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r: {topic: b/r} | "max_current_a" is missing
          r: {topic: r, max_current_a: 16} | such as barn/left
          r: {topic: evse2mqtt/r, max_current_a: 16} | own base topic
          r: {topic: b/r, max_current_a: 16, fallback_current_a: 17} | above max_current_a
          r: {topic: b/r, max_current_a: 16}, s: {topic: b/s, max_current_a: 16} | s is in no circuit
          a: {topic: b/r, max_current_a: 16} | differ from those under evses
          """)
  void aMistakeInARemoteEvseIsExplained(String remote, String complaint) {
    assertThatThrownBy(() -> read("", remote, "h: {max_current_a: 25, evses: [r]}"))
        .hasMessageContaining(complaint);
  }

  @Test
  void fallbacksMustFitOnEachPhaseOfEachCircuitEvenWithoutItsMeter() throws ConfigException {
    String remote =
        "r: {topic: b/r, max_current_a: 16, fallback_current_a: 8, supply_phases: L2},"
            + " s: {topic: b/s, max_current_a: 16, fallback_current_a: 8, supply_phases: %s}";
    String circuits = "g: {max_current_a: 16, parent: h, evses: [r]}, h: {evses: [s], %s}";

    assertThat(
            read("", remote.formatted("L3"), circuits.formatted("max_current_a: 15"))
                .site()
                .circuits())
        .extracting(SiteConfig.Circuit::name)
        .containsExactly("h", "g");
    assertThatThrownBy(
            () -> read("", remote.formatted("[3, 1, 2]"), circuits.formatted("max_current_a: 15")))
        .hasMessage(
            "f:3: the fallbacks of s, r come to 16 A on L2, but the circuit h has only 15 A. Lower"
                + " their fallback_current_a.");
    assertThatThrownBy(
            () ->
                read(
                    "",
                    remote.formatted("l2"),
                    circuits.formatted(
                        "max_current_a: 35, meter: {topic: m, fallback_current_a: 10}")))
        .hasMessageContaining("only 10 A without its meter");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void aChainThatIsTooLongIsRefusedWhicheverEndComesFirst(int towardsTheTop) {
    String chain =
        IntStream.range(1, 40)
            .mapToObj(i -> "c%d: {max_current_a: 9, parent: c%d}".formatted(i, i + towardsTheTop))
            .collect(
                Collectors.joining(", ", "c0: {max_current_a: 9}, c40: {max_current_a: 9}, ", ""));

    assertThatThrownBy(() -> read("", "", chain)).hasMessageContaining("nested over 16 deep");
  }

  @Test
  void checkShowsTheWiringAndWarnsOfWhatHasNoEffect() throws ConfigException {
    assertThat(read("", "", "h: {max_current_a: 25, evses: [a]}").effective())
        .contains("    supply_phases: [L1, L2, L3]  # default", "circuits:", "    evses: [a]");
    assertThat(read("priority: 1", "", "h: {max_current_a: 25}").warnings())
        .containsExactly(
            "priority of a has no effect: it is in no circuit.",
            "the circuit h has no effect: it feeds no EVSE.");
  }
}
