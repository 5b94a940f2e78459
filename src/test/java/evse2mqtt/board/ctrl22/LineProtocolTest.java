package evse2mqtt.board.ctrl22;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineProtocolTest {
  private static String decode(String line, Direction direction) {
    try {
      BoardMessage message = LineProtocol.LINES.transcript(direction).read(line);
      return message.name() + " " + message.fields();
    } catch (BadFrameException e) {
      return "invalid";
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "smaxcur=160|smaxcur {\"smaxcur\":160}",
        "[cur1=-1]|cur1 {\"cur1\":-1}",
        "smaxc[ccss=41]|ccss {\"ccss\":41}",
        "[bot]|bot {\"text\":\"[bot]\"}",
        "fail|parse_error {\"text\":\"fail\"}",
        "[[[|remark {\"text\":\"[[[\"}",
        "% ccss=3|remark {\"text\":\"% ccss=3\"}",
        "cycle time min/max 1/4|remark {\"text\":\"cycle time min/max 1/4\"}",
        "% AGCCS-CTRL22 --- enter ?|banner {\"text\":\"% AGCCS-CTRL22 --- enter ?\"}",
        "=160|invalid"
      })
  void linesFromTheBoard(String line, String expected) {
    assertThat(decode(line, Direction.FROM_BOARD)).isEqualTo(expected);
  }

  /** The firmware's reply to a plain write is the value that it understood. */
  @Test
  void requestsAreUnderstoodAsTheFirmwareDoes() throws IOException {
    int compared = 0;
    for (String line : Files.readAllLines(Path.of("src/test/resources/vectors/ctrl22.jsonl"))) {
      JsonObject vector = JsonParser.parseString(line).getAsJsonObject();
      String send = vector.get("send").getAsString();
      String reply = decode(vector.get("reply").getAsString(), Direction.FROM_BOARD);
      if (send.matches("(?s)(smaxcur|sphases|blinks)[=!~].*")) {
        assertThat(decode(send, Direction.TO_BOARD))
            .as(send)
            .isEqualTo(reply.startsWith("parse_error") ? "invalid" : reply);
        compared++;
      }
    }
    assertThat(compared).isEqualTo(16);
  }
}
