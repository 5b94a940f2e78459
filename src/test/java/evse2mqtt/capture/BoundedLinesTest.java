package evse2mqtt.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.capture.BoundedLines.Line;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoundedLinesTest {
  private static List<String> read(String text) throws IOException {
    var all = new ArrayList<String>();
    var lines = new BoundedLines(new ByteArrayInputStream(text.getBytes(UTF_8)), 4);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      all.add(line.text() + (line.tooLong() ? "..." : ""));
    }
    return all;
  }

  @Test
  void anyLineEndWillDoAndMarksAreDropped() throws IOException {
    assertThat(read("\uFEFFa\r\nb\rc\n\n\uFEFFd")).containsExactly("a", "b", "c", "", "d");
  }

  @Test
  void theRestOfALongLineIsNotTakenForAnother() throws IOException {
    assertThat(read("1234\r\n123456789\r\nok\n12345"))
        .containsExactly("1234", "1234...", "ok", "1234...");
  }

  @Test
  void anEndlessLineIsReportedWithoutWaitingForItsEnd() throws IOException {
    var endless =
        new InputStream() {
          @Override
          public int read() {
            return 'x';
          }
        };
    assertThat(new BoundedLines(endless, 4).next()).isEqualTo(new Line("xxxx", true));
  }
}
