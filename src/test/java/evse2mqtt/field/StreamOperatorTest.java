package evse2mqtt.field;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class StreamOperatorTest {
  @Test
  void linesComeInOrderAndThenTheEnd() {
    var in = new ByteArrayInputStream("16\r\n\nyes".getBytes(UTF_8));
    var operator = new StreamOperator(in, new PrintWriter(new StringWriter()), () -> false);
    for (String line : new String[] {"16", "", "yes"}) {
      assertThat(await().until(operator::poll, Objects::nonNull)).isEqualTo(line);
    }
    await()
        .untilAsserted(() -> assertThatThrownBy(operator::poll).isInstanceOf(EOFException.class));
  }
}
