package evse2mqtt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import evse2mqtt.config.yaml.Printable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrintableTest {
  @ParameterizedTest
  @ValueSource(
      ints = {
        0, '\n', '\r', 0x1b, 0x7f, 0x85, 0x9b, 0x61c, 0x200b, 0x200f, 0x2028, 0x202e, 0x2066,
        0xd800, 0xe0041
      })
  void whatCouldSteerATerminalIsEscapedAsInJson(int codePoint) {
    String text = "a" + Character.toString(codePoint) + "b";

    assertThat(Printable.escaped(text)).matches("a(\\\\u[0-9a-f]{4})+b");
    assertThat(JsonParser.parseString('"' + Printable.escaped(text) + '"').getAsString())
        .isEqualTo(text);
  }

  @Test
  void otherTextIsLeftAlone() {
    assertThat(Printable.escaped("Zoë $1 \\ 車 🚗")).isEqualTo("Zoë $1 \\ 車 🚗");
  }

  @Test
  void aStackTraceKeepsItsShapeButItsMessageGetsNoLineOfItsOwn() {
    var log = new ByteArrayOutputStream();

    new IOException("a\nINFO forged").printStackTrace(Logs.stream(log, Clock.systemUTC()));

    assertThat(log.toString(UTF_8).lines())
        .first()
        .isEqualTo("java.io.IOException: a\\u000aINFO forged");
    assertThat(log.toString(UTF_8).lines().skip(1))
        .isNotEmpty()
        .allMatch(line -> line.startsWith("\tat "));
  }

  @Test
  void aLogRecordIsOneLineThatBeginsWithItsTime() {
    var log = new ByteArrayOutputStream();
    var at = Instant.parse("2026-03-01T12:00:00Z");

    Logs.stream(log, Clock.fixed(at, ZoneOffset.UTC)).println("[INFO] a\n[INFO] forged");

    String[] parts = log.toString(UTF_8).split(" ", 2);
    assertThat(parts[0]).contains(":00.000");
    assertThat(OffsetDateTime.parse(parts[0]).toInstant()).isEqualTo(at);
    assertThat(parts[1]).isEqualTo("[INFO] a\\u000a[INFO] forged\n");
  }
}
