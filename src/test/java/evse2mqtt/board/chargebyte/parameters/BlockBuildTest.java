package evse2mqtt.board.chargebyte.parameters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.config.yaml.ConfigException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a build refuses, what it warns of, and files as editors save them. */
class BlockBuildTest {
  private static final String YAML =
      """
      pt1000s:
        - abort-temperature: 72.5 °C
          resistance-offset: 0.85 Ω
        - 85 °C
        - 60 °C
        - off
      contactors:
        - with-feedback-normally-open
        - {type: without-feedback, close-time: 50 ms}
        - none
      estops: [active-low, disable, disabled]
      """;

  private static ParameterBlock build(byte[] yaml) throws ConfigException {
    return ParameterBlock.fromYaml(yaml, "p.yaml", BlockLayout.V1);
  }

  private static ParameterBlock build(String yaml) throws ConfigException {
    return build(yaml.getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          85 °C        | 200.1 °C          | 4: pt1000s item 2 must be from -80.0 °C to 200.0 °C
          85 °C        | 1e99 °C           | 4: pt1000s item 2 must be from
          85 °C        | nan °C            | 4: pt1000s item 2 must be a number
          85 °C        | ''                | 4: pt1000s item 2 has no value
          85 °C        | [85 °C]           | 4: pt1000s item 2 is not a single value
          85 °C        | &hot 85 °C        | 4: pt1000s item 2 has an anchor
          85 °C        | 85,5 °C           | without a comma
          85 °C        | 85\u00A0°C        | one ordinary space
          ': 72.5'     | :\u00A072.5       | 2: this line has a no-break space
          85 °C        | 85 ºC             | U+00BA
          85 °C        | 85 ??C            | wrong encoding
          0.85 Ω       | -32.001 Ω         | 3: resistance-offset must be from -32.000 Ω to 32.000 Ω
          50 ms        | 2560 ms           | 9: close-time must be from 0 ms to 2550 ms
          50 ms        | -1 ms             | 9: close-time must be from
          50 ms        | 50 MS             | 9: close-time must be a whole number
          close-time   | TYPE              | 9: the key "TYPE" is already on line 9
          close-time   | closetime         | 9: the key "closetime" is unknown. Did you mean "close-time"?
          active-low   | activ-low         | Did you mean "active-low"?
          active-low   | active-high       | That needs --layout 2
          ', disabled' | ''                | 11: estops has 2 items. Layout 1 needs exactly 3
          estops       | '#'               | 1: the file lacks "estops"
          estops       | rcm               | 11: rcm has no place in layout 1
          """)
  void aSlipIsRefusedWithItsPlace(String right, String wrong, String message) {
    assertThatThrownBy(() -> build(YAML.replace(right, wrong)))
        .isInstanceOf(ConfigException.class)
        .hasMessageStartingWith("p.yaml:")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          85 °C                     | 157.1 °C                 | 4: pt1000s item 2 is 157.1 °C, which firmware
          85 °C                     | -40.1 °C                 | from -40.0 °C to 157.0 °C
          85 °C                     | 85.05 °C                 | rounded from 85.05 °C to 85.1 °C
          85 °C                     | {resistance-offset: 1 Ω} | has no abort-temperature, so it is disabled
          50 ms                     | 59 ms                    | 9: close-time is rounded from 59 ms to 50 ms
          'type: without-feedback,' | ''                       | has no type, so it is disabled
          normally-open             | normally-closed          | 8: contactors item 1 is with-feedback-normally-closed
          disabled                  | active-low               | only the first input
          estops                    | version: 2\\nestops      | 11: version is 2 in a block of layout 1
          """)
  void aDoubtfulValueIsBuiltWithAWarning(String plain, String doubtful, String message)
      throws ConfigException {
    assertThat(build(YAML).warnings()).isEmpty();
    assertThat(build(YAML.replace(plain, doubtful.translateEscapes())).warnings())
        .singleElement()
        .asString()
        .contains(message);
  }

  @Test
  void layoutZeroRefusesWhatItCannotHold() {
    assertThatThrownBy(
            () -> ParameterBlock.fromYaml(YAML.getBytes(UTF_8), "p.yaml", BlockLayout.V0))
        .hasMessageContaining("p.yaml:3: resistance-offset has no place in layout 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {fault-polarity: active-low, test-polarity: active-low} | lacks "test-trigger-time"
          {test-trigger-time: 100 ms}                             | needs both
          """)
  void aHalfConfiguredMonitorIsRefused(String rcm, String message) {
    byte[] yaml = (YAML + "rcm: " + rcm).getBytes(UTF_8);
    assertThatThrownBy(() -> ParameterBlock.fromYaml(yaml, "p.yaml", BlockLayout.V2))
        .hasMessageContaining("p.yaml:12: rcm " + message);
  }

  @Test
  void roundingHappensInSinglePrecision() throws ConfigException {
    assertThat(build(YAML.replace("60 °C", "70.249999 °C")).yaml()).contains("70.3 °C");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void unicodeFromWindowsGivesTheSameBytes(Charset charset) throws ConfigException {
    String crlf = YAML.replace("\n", "\r\n");
    assertThat(build(crlf.getBytes(charset)).bytes()).isEqualTo(build(YAML).bytes());
    assertThat(build(("\uFEFF" + crlf).getBytes(charset)).bytes()).isEqualTo(build(YAML).bytes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "windows-1253", "IBM437", "Shift_JIS", "GBK"})
  void aLegacyCodePageIsNamed(Charset charset) {
    assertThatThrownBy(() -> build(YAML.getBytes(charset)))
        .hasMessageContaining("p.yaml:2: this is not UTF-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "ISO-8859-1", "windows-1251", "IBM437"})
  void mojibakeIsNamed(Charset misreadAs) {
    for (String sign : new String[] {"°", "Ω", "\u2126"}) {
      String garbled = new String(sign.getBytes(UTF_8), misreadAs);
      assertThatThrownBy(() -> build(YAML.replace(sign.equals("°") ? "°" : "Ω", garbled)))
          .hasMessageMatching("p.yaml:[23]: .*wrong encoding.*UTF-8.*");
    }
  }
}
