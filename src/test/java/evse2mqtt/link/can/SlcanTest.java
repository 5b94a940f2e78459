package evse2mqtt.link.can;

import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.link.Connection;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlcanTest {
  private final ScriptedConnection line = new ScriptedConnection();

  @ParameterizedTest
  @CsvSource({"10000, S0", "125000, S4", "500000, S6", "1000000, S8"})
  void theHostOpensAndSendsWithoutAnyReply(int bitRate, String command) throws IOException {
    SlcanHost.open(line, bitRate).write(Heard.records("01063002#010700", "0000000A#"));

    assertThat(line.takeText())
        .isEqualTo("\rC\r" + command + "\rO\rT010630023010700\rT0000000A0\r");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 1000})
  void onlyExtendedDataFramesAreReadHoweverTheyAreCut(int size) throws IOException {
    String stream =
        "\007\r\rZ\rz\rV1013\rt1231AA\rr1230\rR0106B0001\r\007T0106B000107\r"
            + "T0106b0012abcdEA5F\r"
            + "T0106B000207\rT0106B0009000000000000000000\rT2106B000107\rT0106BT0106B000107\r"
            + "T0106B000107"
            + "0".repeat(TextSplitter.MAX_CHARACTERS)
            + "\r"
            + "T1FFFFFFF80102030405060788\rT000000000\r";
    for (int at = 0; at < stream.length(); at += size) {
      line.supply(stream.substring(at, Math.min(at + size, stream.length())));
    }

    assertThat(line.drain(SlcanHost.open(line, 500_000)))
        .containsExactly("0106B000#07", "0106B001#ABCD", "1FFFFFFF#0102030405060788", "00000000#");
  }

  @Test
  void theAdapterCarriesFramesOnlyWhileOpen() throws IOException {
    Connection adapter = CanAdapters.slcan(line);
    adapter.write(Heard.records("0106B000#01"));
    line.supply("T01063002101\rC\rS6\rO\rO\rS4\rV\rt1230\rT01063002102\r");
    assertThat(line.drain(adapter)).containsExactly("01063002#02");
    assertThat(line.takeText()).isEqualTo("\007\007\r\r\007\007V0101\rz\rZ\r");

    adapter.write(Heard.records("0106B000#02"));
    line.supply("C\r");
    line.drain(adapter);
    adapter.write(Heard.records("0106B000#03"));
    assertThat(line.takeText()).isEqualTo("T0106B000102\r\r");
  }

  @Test
  void theHostIsCongestedWhileItsPortIs() throws IOException {
    line.congested = true;

    assertThat(SlcanHost.open(line, 500_000).isCongested()).isTrue();
  }
}
