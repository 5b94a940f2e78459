package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Real Node-RED with the dashboard, as src/test/node pins them. */
final class NodeRed implements AutoCloseable {
  private static final Path PROGRAM = Path.of("src/test/node/node_modules/node-red/red.js");

  private final int port = Broker.freePort();
  private final Program program;

  NodeRed(Path home) throws IOException {
    assertThat(PROGRAM).as("Run: npm ci --prefix src/test/node").exists();
    String settings = Path.of("src/test/node/node-red-settings.cjs").toAbsolutePath().toString();
    program =
        new Program(
            List.of("node", PROGRAM.toString(), "-s", settings, "-u", "" + home, "-p", "" + port));
  }

  /** An example flow with only its tab's variables changed, as its user would change them. */
  static JsonArray flow(String name, Map<String, String> settings) throws IOException {
    JsonArray flow =
        JsonParser.parseString(Files.readString(Path.of("examples/node-red", name + ".json")))
            .getAsJsonArray();
    JsonArray variables = flow.get(0).getAsJsonObject().getAsJsonArray("env");
    settings.forEach((key, value) -> named(variables, key).addProperty("value", value));
    return flow;
  }

  static JsonObject named(JsonArray objects, String name) {
    return objects.asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(object -> object.has("name") && object.get("name").getAsString().equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("Nothing is named " + name));
  }

  /** Waits until it serves that path. */
  String url(String path) {
    program.awaitOutput("Started flows");
    return "http://127.0.0.1:" + port + path;
  }

  /** Replaces all flows. They connect and subscribe a little later. */
  void deploy(JsonArray flow) throws IOException, InterruptedException {
    post("/flows", flow.toString());
  }

  /** Presses the button of an inject node. */
  void inject(JsonObject node) throws IOException, InterruptedException {
    post("/inject/" + node.get("id").getAsString(), "{}");
  }

  Program log() {
    return program;
  }

  private void post(String path, String body) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url(path)))
            .version(HttpClient.Version.HTTP_1_1)
            .timeout(Program.PATIENCE)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    var response = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isBetween(200, 204);
  }

  @Override
  public void close() {
    program.close();
  }
}
