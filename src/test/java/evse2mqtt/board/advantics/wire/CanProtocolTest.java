package evse2mqtt.board.advantics.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.link.can.CanFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The frames that were encoded from the vendor's databases are the judge. */
class CanProtocolTest {
  @TestFactory
  Stream<DynamicTest> v2() throws IOException {
    return vectors(Interface.V2, 155);
  }

  @TestFactory
  Stream<DynamicTest> v3() throws IOException {
    return vectors(Interface.V3, 178);
  }

  private static Stream<DynamicTest> vectors(Interface version, int count) throws IOException {
    List<JsonObject> vectors =
        Files.readAllLines(
                Path.of(
                    "src/test/resources/vectors", new CanProtocol(version, 0).name() + ".jsonl"))
            .stream()
            .map(line -> JsonParser.parseString(line).getAsJsonObject())
            .toList();
    assertThat(vectors).hasSize(count);
    assertThat(vectors.stream().map(vector -> vector.get("name").getAsString()).distinct())
        .containsExactlyInAnyOrderElementsOf(version.layouts().stream().map(Layout::name).toList());
    return vectors.stream()
        .map(
            vector ->
                dynamicTest(
                    vector.get("name") + " " + vector.get("hex"), () -> check(version, vector)));
  }

  private static void check(Interface version, JsonObject vector) throws BadFrameException {
    var frame =
        CanFrame.of(
            Integer.decode(vector.get("id").getAsString()),
            HexFormat.of().parseHex(vector.get("hex").getAsString()));
    var protocol = new CanProtocol(version, Telegram.pistolOf(frame));
    var direction = Direction.valueOf(vector.get("dir").getAsString().toUpperCase(Locale.ROOT));
    var expected =
        new BoardMessage(vector.get("name").getAsString(), vector.getAsJsonObject("fields"));

    BoardMessage decoded = protocol.transcript(direction).read(frame.toString());
    assertThat(decoded.name()).isEqualTo(expected.name());
    assertThat(decoded.fields()).isEqualTo(expected.fields());

    Telegram encoded =
        version.read(CanFrame.fromRecords(protocol.encode(expected, direction)).get(0));
    assertThat((frame.length() < encoded.frame().length() ? encoded.shortened() : encoded).frame())
        .isEqualTo(frame);
  }

  private static String decode(String line) {
    try {
      BoardMessage message =
          new CanProtocol(Interface.V2, 1).transcript(Direction.FROM_BOARD).read(line);
      return message.name() + message.fields();
    } catch (BadFrameException e) {
      return e.getMessage();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "01068009#07",
        "0x01068009#07",
        "(1700000000.123456) can0 01068009#07",
        "(1700000000.123456) can0 01068009#07 R",
        "  can0  01068009   [1]  07",
        " (000.100021)  vcan0  01068009   [1]  07   '.'",
        "01068009#07.FF"
      })
  void theWaysInWhichCanUtilsWriteAFrame(String line) {
    assertThat(decode(line)).isEqualTo("Advantics_Controller_Status{\"State\":\"Charging\"}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "01068009#63|{\"State\":99}",
        "123#00|null{}",
        "0106B000#07|null{}",
        "01068005#8813000000000200|version 3.0",
        "01068005#881300000000|has 5 bytes",
        "01068003#8813|has 4 bytes",
        "01068009#R|no classic",
        "01068009##107|no classic",
        "20000040#00|error frame"
      })
  void whatIsNotAPlainFrameOfThisVersion(String line, String expected) {
    assertThat(decode(line)).contains(expected);
  }

  @Test
  void limitsAndInsulationRoundDownAndEverythingSaturates() {
    Telegram status =
        Interface.V3
            .blank("Power_Modules_Status", 1)
            .with("Insulation_Resistance", 99.9)
            .with("Present_Voltage", -3)
            .with("Present_Current", 1e6)
            .with("Enclosure_Temperature", 0);

    assertThat(status.frame()).hasToString("01063000#0000FF7F00280031");
    assertThat(
            Interface.V2
                .blank("Power_Modules_Limits", 1)
                .with("Maximum_Current", 8.29)
                .with("Maximum_Voltage", 8.2)
                .frame())
        .hasToString("01060011#5200520000000000");
  }
}
