package evse2mqtt.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import evse2mqtt.charging.Amperes;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.link.LinkAddress;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file as people save and type it means the same, or the message names the cause. */
class SavedFilesTest {
  private static final String PLAIN =
      """
      # In the garage, at 20 °C
      evses:
        garage:
          board: yeti
          link: sim:v1
          max_current_a: 16
          authorization: required
          tokens: [0412, 1e3, no]
          maintenance: true
      """;

  @TempDir private Path home;

  private EvseConfig read(byte[] bytes) throws Exception {
    return new ConfigReader(Boards.ALL, Map.of())
        .read(Files.write(home.resolve("garage.yaml"), bytes))
        .evses()
        .get(0);
  }

  private EvseConfig read(String yaml) throws Exception {
    return read(yaml.getBytes(UTF_8));
  }

  private static void assertIsTheGarage(EvseConfig evse) {
    assertThat(evse.type().name()).isEqualTo("yeti");
    assertThat(evse.link()).isEqualTo(new LinkAddress.Sim("v1"));
    assertThat(evse.rules().installationLimit()).isEqualTo(Amperes.of(16));
    assertThat(evse.rules().access().required()).isTrue();
    assertThat(evse.rules().access().tokens()).containsExactly("0412", "1e3", "no");
    assertThat(evse.maintenance()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void anyEncodingWithOrWithoutAMarkAndAnyLineEnd(Charset charset) throws Exception {
    for (String mark : List.of("", "\uFEFF")) {
      for (String end : List.of("\n", "\r\n", "\r", "  \n\n")) {
        assertIsTheGarage(read((mark + PLAIN.replace("\n", end)).getBytes(charset)));
      }
    }
  }

  static Stream<Arguments> spellings() {
    return Stream.of(
        arguments("16", "16 A"),
        arguments("16", "16A"),
        arguments("16", "16 a"),
        arguments("16", "16\u202FA"),
        arguments("16", "16.0"),
        arguments("16", "016"),
        arguments("16", "!!int 16"),
        arguments("16", "\"16\""),
        arguments("16", "16\t# by the fuse"),
        arguments("16", "16\t"),
        arguments(": 16", ":\t16"),
        arguments("true", "yes"),
        arguments("true", "On"),
        arguments("true", "TRUE"),
        arguments("yeti", "YETI"),
        arguments("sim:v1", "SIM:V1"),
        arguments("required", "Required"),
        arguments("evses:", "---\nevses:"),
        arguments("evses:", "\t\nevses:"),
        arguments("evses:", "\t# tabbed\nevses:"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void anotherSpellingMeansTheSame(String plain, String typed) throws Exception {
    assertIsTheGarage(read(PLAIN.replace(plain, typed)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"no", "OFF", "False"})
  void everyWordForFalseIsFalse(String word) throws Exception {
    assertThat(read(PLAIN.replace("true", word)).maintenance()).isFalse();
  }

  /** The parser reads 1024 characters at a time. */
  @Test
  void anEmojiMayLieAnywhere() throws Exception {
    for (int before = 1015; before < 1030; before++) {
      assertIsTheGarage(read("#".repeat(before) + "🚗\n" + PLAIN));
    }
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        arguments("16", "16 mA", "6: max_current_a under evses.garage must be a number from 6"),
        arguments("16", "16,5", "must be a number from 6 to 80, not \"16,5\""),
        arguments("true", "1", "9: maintenance under evses.garage must be true or false"),
        arguments("board", "Board", "4: unknown key \"Board\" under evses.garage. Did you mean"),
        arguments("    link", "\tlink", "5: YAML does not allow a tab here"),
        arguments(
            "16",
            "16\n    max_current_a: 32",
            "7: \"max_current_a\" under evses.garage is already on line 6"),
        arguments("true", "true\n  garage: {}", "10: \"garage\" under evses is already on line 3"),
        arguments("true", "true\nevses: {}", "10: \"evses\" is already on line 2"),
        arguments("true", "true\n---\nevses: {}", "10: a second YAML document"),
        arguments("true\n", "true\n\032", "10: this line has the control character U+001A"),
        arguments("board", "\u200Bboard", "4: unknown key \"?board\""),
        arguments("sim:v1", "!secret link", "5: a tag (!), such as !secret or !include, is not"),
        arguments("[0412", "!include [0412", "8: a tag (!)"),
        arguments("board: yeti", "<<: {board: yeti}", "4: merging with << is not supported"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void whatCannotMeanTheSameIsNamed(String plain, String typed, String message) {
    assertThatThrownBy(() -> read(PLAIN.replace(plain, typed)))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLegacyCodePageIsNamedWithItsLine() {
    assertThatThrownBy(() -> read(PLAIN.getBytes(ISO_8859_1)))
        .hasMessageContaining("garage.yaml:1: this is not UTF-8 text");
  }

  @Test
  void anAliasStandsForItsValue() throws Exception {
    EvseConfig evse = read(PLAIN.replace("16", "&fuse 16") + "    cable_current_a: *fuse\n");
    assertThat(evse.rules().cableLimit()).isEqualTo(Amperes.of(16));
  }
}
