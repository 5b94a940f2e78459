package evse2mqtt.board.ctrl22.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** What the vendor's own source answered is the judge of the simulator. */
class RecordedRepliesTest {
  @TestFactory
  Stream<DynamicTest> everyVector() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/vectors/ctrl22.jsonl"));
    assertThat(lines).hasSize(75);
    return lines.stream()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .map(vector -> dynamicTest(vector.get("name").getAsString(), () -> check(vector)));
  }

  private static void check(JsonObject vector) {
    Workbench bench =
        switch (vector.get("given").getAsString()) {
          case "idle" -> Workbench.idle();
          case "blank_eeprom" -> Workbench.booted(Ctrl22Simulators.blank());
          case "charging" -> Workbench.charging();
          default -> throw new AssertionError(vector);
        };
    if (vector.has("before")) {
      for (var line : vector.getAsJsonArray("before")) {
        bench.type(line.getAsString());
        bench.listen(50);
      }
    }
    bench.type(vector.get("send").getAsString());

    List<String> replies =
        bench.record(1_000).stream().map(Workbench.Heard::line).filter(Workbench::isReply).toList();
    assertThat(String.join("", replies)).isEqualTo(vector.get("reply").getAsString());
  }
}
