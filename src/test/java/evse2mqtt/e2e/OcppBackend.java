package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A backend built on the npm package ocpp-rpc, in strict mode. */
final class OcppBackend implements AutoCloseable {
  static final String PASSWORD = "open sesame:1";

  final int port = Broker.freePort();
  private final Program program;

  /**
   * @param identities for TLS; each is shown until a client refuses it
   */
  OcppBackend(Path... identities) throws IOException {
    assertThat(Path.of("src/test/node/node_modules/ocpp-rpc"))
        .as("Run: npm ci --prefix src/test/node")
        .exists();
    var command =
        new ArrayList<>(List.of("node", "src/test/node/ocpp-backend.js", "" + port, PASSWORD));
    Stream.of(identities).map(Path::toString).forEach(command::add);
    program = new Program(command);
    program.awaitOutput("listening");
  }

  /** Gives it a line, in which ' stands for ", and returns the outcome. */
  JsonObject tell(String line) throws IOException {
    int before = printed("answer").size();
    program.type(line.replace('\'', '"'));
    return Program.patiently()
        .until(() -> printed("answer"), all -> all.size() > before)
        .get(before);
  }

  String status(String line) throws IOException {
    JsonObject answer = tell(line);
    return answer.has("status") ? answer.get("status").getAsString() : answer.toString();
  }

  void order(String line) throws IOException {
    assertThat(status(line)).as(line).isEqualTo("Accepted");
  }

  List<JsonObject> printed(String key) {
    return program.lines().stream().map(Json::object).filter(line -> line.has(key)).toList();
  }

  List<JsonObject> heard(String action) {
    return printed("heard").stream()
        .filter(call -> call.get("heard").getAsString().equals(action))
        .toList();
  }

  /** Waits for a message that contains the text, in which ' stands for ". */
  JsonObject await(String text) {
    return Json.object(program.awaitOutput(text.replace('\'', '"')));
  }

  void await(String text, int times) {
    program.awaitOutput(text.replace('\'', '"'), times);
  }

  @Override
  public void close() {
    program.close();
  }
}
