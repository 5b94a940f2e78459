package evse2mqtt.e2e;

import static evse2mqtt.e2e.Program.patiently;
import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.util.List;

/** One page in headless Chromium. Selectors are Playwright's. */
final class Browser implements AutoCloseable {
  private final Program driver;

  Browser() throws IOException {
    driver = new Program(List.of("node", "src/test/node/browser.js"));
  }

  void open(String url) throws IOException {
    ask("open", url);
  }

  void resize(int width) throws IOException {
    ask("resize", "" + width);
  }

  /** How the page's questions are answered from now on. */
  void agree(boolean answer) throws IOException {
    ask("agree", "" + answer);
  }

  void click(String selector) throws IOException {
    ask("click", selector);
  }

  void doubleClick(String selector) throws IOException {
    ask("doubleClick", selector);
  }

  void fill(String selector, String value) throws IOException {
    ask("fill", selector, value);
  }

  JsonElement evaluate(String expression) throws IOException {
    return ask("evaluate", expression);
  }

  /** What each match shows now. */
  List<String> texts(String selector) throws IOException {
    return strings(ask("texts", selector));
  }

  void awaitTexts(String selector, String... expected) {
    patiently()
        .pollInterval(ofMillis(100))
        .untilAsserted(() -> assertThat(texts(selector)).as(selector).containsExactly(expected));
  }

  /** Waits until the only match shows all of that, among other things. */
  void awaitShowing(String selector, String... parts) {
    patiently()
        .pollInterval(ofMillis(100))
        .untilAsserted(
            () -> assertThat(texts(selector)).singleElement().asString().contains(parts));
  }

  /** The exceptions that no script caught. */
  List<String> errors() throws IOException {
    return strings(ask("errors"));
  }

  private static List<String> strings(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
  }

  private JsonElement ask(String... words) throws IOException {
    var request = new JsonArray();
    List.of(words).forEach(request::add);
    int before = driver.lines().size();
    driver.type(request.toString());
    patiently().until(() -> driver.lines().size() > before);
    JsonObject answer = Json.object(driver.lines().get(before));
    assertThat(answer.has("value")).as(() -> request + ": " + driver.lines().get(before)).isTrue();
    return answer.get("value");
  }

  /** By SIGTERM first, so that Chromium and its profile go too. */
  @Override
  public void close() throws InterruptedException {
    try (driver) {
      driver.terminate();
    }
  }
}
