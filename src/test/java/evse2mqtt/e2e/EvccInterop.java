package evse2mqtt.e2e;

import static evse2mqtt.e2e.Program.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** What evcc expects of a charger, one situation a test, in the order of a day. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class EvccInterop {
  private static final String GARAGE = "evse2mqtt/garage/";

  private Broker broker;
  private Program bridge;
  private PlainClient client;
  private Evcc evcc;

  @BeforeAll
  void start(@TempDir Path home) throws Exception {
    broker = Broker.started();
    String file =
        Program.configuration(
            home,
            broker.yaml()
                + """
                evses:
                  garage: {board: yeti, link: sim, max_current_a: 16, connector: tethered, wake_up: false,
                    phase_change_with_car: both, phase_change_pause_s: 5}
                """);
    bridge = Program.jar("run", "--config", file);
    client = new PlainClient(broker.port());
    try (var printer = Program.jar("evcc", "--config", file)) {
      assertThat(printer.exitStatus()).isZero();
      evcc = new Evcc(printer.lines(), "garage", client);
    }
    awaitStatus("A");
  }

  @AfterAll
  void stop() throws Exception {
    client.close();
    bridge.terminate();
    broker.close();
  }

  private void awaitStatus(String letter) {
    patiently().until(() -> evcc.read("status").equals(letter));
  }

  private void awaitCurrents(double l1, double l3) {
    patiently()
        .until(
            () -> Math.abs(evcc.current(1) - l1) < 0.05 && Math.abs(evcc.current(3) - l3) < 0.05);
  }

  private JsonObject state() {
    return Json.object(client.last(GARAGE + "state"));
  }

  private List<JsonObject> statesSince(int count) {
    return client.all(GARAGE + "state").stream().skip(count).map(Json::object).toList();
  }

  private void write(String attribute, Object value) {
    assertThat(evcc.write(attribute, value).get("outcome").getAsString()).isEqualTo("applied");
  }

  private JsonObject limit() {
    return state().getAsJsonArray("limits").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(limit -> limit.get("source").getAsString().equals("evcc"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  @Order(1)
  void atStartUpItReadsEnabledAndSetsItsMinimum() throws Exception {
    assertThat(evcc.read("enabled")).isEqualTo("true");
    write("maxcurrent", 6);
    assertThat(limit().get("current_a").getAsDouble()).isEqualTo(6);
  }

  @Test
  @Order(2)
  void atStatusAItDisablesAndNeitherACarNorACurrentEnablesAgain() throws Exception {
    write("enable", false);
    client.publish(GARAGE + "sim/plug", "ordinary");
    awaitStatus("B");
    write("maxcurrentmillis", 12);

    assertThat(evcc.read("enabled")).isEqualTo("false");
    assertThat(state().get("reason").getAsString()).isEqualTo("disabled");
  }

  @Test
  @Order(3)
  void toStartItWritesTheCurrentAndThenEnables() throws Exception {
    write("maxcurrentmillis", 7.246376811594203);
    write("enable", true);

    awaitStatus("C");
    awaitCurrents(7.246, 7.246);
    assertThat(evcc.number("power")).isCloseTo(5000, within(10.0));
    patiently().until(() -> evcc.number("energy") > 0);
    assertThat(evcc.number("energy")).as("kWh").isLessThan(0.2);
  }

  @Test
  @Order(4)
  void theMeasuredCurrentFollowsItsTargetAndRenewingOutlastsTwoLostWrites() throws Exception {
    write("maxcurrentmillis", 6);
    Instant first = Instant.parse(limit().get("expires_at").getAsString());
    awaitCurrents(6, 6);

    write("maxcurrentmillis", 6);

    Instant renewed = Instant.parse(limit().get("expires_at").getAsString());
    assertThat(renewed).isAfter(first);
    assertThat(Duration.between(Instant.parse(state().get("at").getAsString()), renewed))
        .isGreaterThan(evcc.watchdogRepeatsAfter().multipliedBy(3));
  }

  @Test
  @Order(5)
  void aPhaseChangeNeedsNoStopAndStaysEnabled() throws Exception {
    int before = client.all(GARAGE + "state").size();
    write("phases1p3p", 1);

    awaitCurrents(6, 0);

    assertThat(statesSince(before))
        .anyMatch(state -> state.get("contactor_closed").toString().equals("false"))
        .allMatch(
            state ->
                state.get("enabled").getAsBoolean()
                    && state.get("iec_status").getAsString().matches("[BC]"));
  }

  @Test
  @Order(6)
  void enabledIsNotTurnedOffByAFullCarAndAWakeUpIsNoUnplug() throws Exception {
    int before = client.all(GARAGE + "state").size();
    client.publish(GARAGE + "sim/full", "PRESS");
    awaitStatus("B");

    write("wakeup", true);
    client.publish(GARAGE + "sim/hungry", "PRESS");

    awaitStatus("C");
    assertThat(statesSince(before))
        .anyMatch(state -> state.get("step").getAsString().equals("replugging"))
        .allMatch(
            state ->
                state.get("enabled").getAsBoolean()
                    && state.get("iec_status").getAsString().matches("[BC]"));
  }

  @Test
  @Order(7)
  void toStopItOnlyDisablesAndThenExpectsB() throws Exception {
    write("enable", false);

    assertThat(evcc.read("enabled")).isEqualTo("false");
    assertThat(evcc.read("status")).isEqualTo("B");
    awaitCurrents(0, 0);
    assertThat(evcc.read("status")).isEqualTo("B");
    assertThat(state().get("session_id").getAsString()).isEqualTo("garage-1");
  }

  @Test
  @Order(8)
  void itAdoptsWhatSomebodyElseHasEnabled() {
    client.publish(GARAGE + "command/set_enabled", "ON");
    patiently().until(() -> evcc.read("enabled").equals("true"));
  }

  @Test
  @Order(9)
  void itNeverSawStatusCWhileDisabled() {
    assertThat(statesSince(0).stream().filter(state -> !state.get("enabled").getAsBoolean()))
        .isNotEmpty()
        .noneMatch(state -> state.get("iec_status").getAsString().equals("C"));
  }
}
