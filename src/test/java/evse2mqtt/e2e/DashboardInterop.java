package evse2mqtt.e2e;

import static evse2mqtt.e2e.Program.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One visit to the dashboard in Chromium, from importing the flows to losing the broker. */
class DashboardInterop {
  private static final String YETI = card("yeti");
  private static final String CHART = "Object.values(window.uiCharts)[0].chart.getOption()";

  @TempDir private Path home;
  private Browser browser;
  private Client client;

  @Test
  void theDashboardShowsAndCommandsTheDemo() throws Exception {
    try (var broker = Broker.started();
        var outsider = new Client(broker.port());
        var demo = Program.jar("demo", "--broker", broker.url());
        var nodeRed = new NodeRed(home);
        var chromium = new Browser()) {
      client = outsider;
      browser = chromium;
      keepCarsAt("yeti", "charge-control-y");
      leaveAStateThatNobodyRepeats();

      theThreeFlowsImportSideBySide(nodeRed, broker);
      browser.open(nodeRed.url("/dashboard/evses"));
      itFindsTheEvsesAndOffersWhatEachSupports();
      theChartShowsWhatIsMetered();
      theSliderHoldsALimitOfItsOwn();
      aRefusalIsShown();
      itFitsAPhone();
      aStateThatIsNotRepeatedBecomesUnknown();
      onlyClicksHaveSentCommands();

      demo.signal("STOP");
      press("Pause");
      browser.awaitShowing(YETI, "No answer to set_enabled.");
      demo.kill();
      nothingIsKnown("Bridge offline");
      patiently().untilAsserted(() -> assertThat(yetisLine()).endsWith(",null]"));
      broker.close();
      nothingIsKnown("No broker");

      assertThat(browser.errors()).isEmpty();
      assertThat(nodeRed.log().lines()).noneMatch(line -> line.contains("[error]"));
      nodeRed.close();
      browser.awaitTexts(".evse-power");
    }
  }

  /** Moving a car ends the demo's own timetable there. */
  private void keepCarsAt(String... evses) throws Exception {
    for (String evse : evses) {
      client.awaitLast(evse + "/availability", "online");
      client.call(evse + "/sim/plug", "");
      client.call(evse + "/sim/hungry", "");
    }
  }

  private void leaveAStateThatNobodyRepeats() throws Exception {
    client.publish("ghost/state", client.awaitLast("yeti/state", "'status':'charging'"), true);
    client.publish("ghost/telemetry", "{\"power_w\": -7400}", true);
    JsonObject bridge = Json.object(client.awaitLast("bridge/info", "evses"));
    bridge.getAsJsonArray("evses").add("ghost");
    client.publish("bridge/info", bridge.toString(), true);
  }

  private void theThreeFlowsImportSideBySide(NodeRed nodeRed, Broker broker) throws IOException {
    browser.open(nodeRed.url("/"));
    browser.awaitTexts("#red-ui-workspace-tabs li", "Flow 1");
    for (String name : List.of("dashboard", "solar", "rfid")) {
      browser.evaluate("RED.actions.invoke('core:show-import-dialog')");
      browser.fill(
          "#red-ui-clipboard-dialog-import-text",
          NodeRed.flow(name, Map.of("BROKER", broker.url())).toString());
      browser.evaluate("void $('#red-ui-clipboard-dialog-import-text').trigger('keyup')");
      browser.click("#red-ui-clipboard-dialog-ok");
    }
    browser.awaitTexts(
        "#red-ui-workspace-tabs li", "Flow 1", "EVSE dashboard", "Solar surplus", "RFID");
    // The editor would ask first if a node were unknown or badly configured.
    browser.click("#red-ui-header-button-deploy");
    nodeRed.log().awaitOutput("Connected to broker", 3);
  }

  private void itFindsTheEvsesAndOffersWhatEachSupports() throws IOException {
    browser.awaitShowing(YETI, "Charging", "11.0 kW", "16 A by installation");
    assertThat(browser.texts(".evse-card h2"))
        .contains("yeti", "adi-acevse", "ctrl22", "charge-control-y", "advantics", "ghost");
    assertThat(browser.texts(YETI + " button"))
        .containsExactly("Pause", "Stop", "To 1 phase", "Unlock", "Emergency stop");

    String meterless = card("charge-control-y");
    browser.awaitShowing(meterless, "Charging");
    assertThat(browser.texts(meterless + " :is(.evse-power, dd)")).containsOnly("—");
    assertThat(browser.texts(meterless + " :is(button, input)"))
        .containsExactly("Pause", "Stop", "Emergency stop");
  }

  private void theSliderHoldsALimitOfItsOwn() throws Exception {
    browser.fill(YETI + " input", "10");
    browser.awaitShowing(YETI, "10 A by node-red", "6.9 kW");

    client.call("yeti/command/set_current/house", "8");
    browser.fill(YETI + " input", "12");
    browser.awaitShowing(YETI, "Your limit 12 A", "Limited to 8 A by house.");

    press("Release");
    browser.awaitShowing(YETI, "Your limit none", "8 A by house");
  }

  private void aRefusalIsShown() throws Exception {
    browser.doubleClick(YETI + " button:text-is('Pause')");
    browser.awaitShowing(YETI, "Paused with set_enabled.");
    press("Emergency stop");
    browser.awaitShowing(YETI, "Fault", "An emergency stop was commanded.");
    press("Resume");
    browser.awaitShowing(YETI + " .evse-notes", "Refused:", "Send clear_faults first.");

    press("Clear faults");
    browser.agree(true);
    press("Clear faults");
    client.awaitLast("yeti/state", "'faults':[]");
    press("Resume");
    client.awaitLast("yeti/state", "'enabled':true");
    browser.awaitTexts(YETI + " .evse-note");
  }

  private void itFitsAPhone() throws IOException {
    browser.resize(360);
    String overflowing =
        "[...document.querySelectorAll('.evse-card, .evse-card *')]"
            + ".filter(part => part.getBoundingClientRect().right > innerWidth).length";
    patiently().untilAsserted(() -> assertThat(browser.evaluate(overflowing).getAsInt()).isZero());
  }

  private void aStateThatIsNotRepeatedBecomesUnknown() {
    browser.awaitShowing(card("ghost"), "Unknown", "not reporting");
    browser.awaitTexts(card("ghost") + " .evse-power", "—");
  }

  private void onlyClicksHaveSentCommands() {
    assertThat(client.topics())
        .filteredOn(topic -> topic.contains("/command/") && !topic.endsWith("/house"))
        .allMatch(topic -> topic.matches("yeti/command/\\w+/node-red"))
        .flatMap(topic -> client.messages(topic).stream().map(sent -> topic.split("/")[2]).toList())
        .containsExactlyInAnyOrder(
            "set_current",
            "set_current",
            "release",
            "set_enabled",
            "emergency_stop",
            "set_enabled",
            "clear_faults",
            "set_enabled");
  }

  private void nothingIsKnown(String status) throws IOException {
    browser.awaitTexts(YETI + " .evse-status", status);
    assertThat(browser.texts(".evse-status")).containsOnly(status);
    assertThat(browser.texts(".evse-power, .evse-card dd")).containsOnly("—");
    assertThat(browser.texts(".evse-card :is(button, input):enabled")).isEmpty();
  }

  private void theChartShowsWhatIsMetered() throws IOException {
    patiently().untilAsserted(() -> assertThat(yetisLine()).contains("11.04"));
    assertThat(browser.evaluate(CHART + ".series.map(line => line.name)").toString())
        .doesNotContain("charge-control-y");
    assertThat(browser.evaluate(CHART + ".yAxis[0].min").getAsInt())
        .as("room for the ghost's discharge")
        .isEqualTo(-10);
  }

  private String yetisLine() throws IOException {
    String line = CHART + ".series.find(line => line.name === 'yeti')";
    return browser.evaluate(line + "?.data.map(point => point[1])").toString();
  }

  private void press(String label) throws IOException {
    browser.click(YETI + " button:text-is('" + label + "')");
  }

  private static String card(String evse) {
    return "section[aria-label='" + evse + "']";
  }
}
