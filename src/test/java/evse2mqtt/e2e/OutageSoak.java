package evse2mqtt.e2e;

import static evse2mqtt.e2e.Program.patiently;
import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.stage.SimulatedStage;
import evse2mqtt.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What goes on, what stops and what is told later when the broker fails in mid-charge. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "simulate makes pseudo-terminals only on Linux")
@Execution(ExecutionMode.CONCURRENT)
class OutageSoak {
  @TempDir private Path home;

  @ParameterizedTest
  @EnumSource
  void acChargingGoesOnAndNothingIsLostEvenToACrashMeanwhile(Outage outage) throws Exception {
    Path device = home.resolve("tty");
    try (var broker = Broker.started();
        var network = new Relay(broker).mend();
        var yeti = Program.simulator("yeti", device)) {
      String yaml =
          network.yaml()
              + "evses: {garage: {board: yeti, link: %s, max_current_a: 12}}".formatted(device);
      var events = new ArrayList<JsonObject>();
      try (var bridge = Program.bridge(home, yaml);
          var client = new Client(broker.port())) {
        client.awaitStatus("garage", "available");
        yeti.type("plug", "live on 3 at 12 A");
        client.awaitLast("garage/event", "session_started");
        events.addAll(client.objects("garage/event"));
        client.call("garage/command/set_current", "{\"value\": 12, \"ttl_s\": 10}");
        int before = yeti.lines().size();

        outage.begin(broker);

        yeti.awaitLastLine("live on 3 at 6 A");
        assertThat(yeti.lines().stream().skip(before)).allMatch(line -> line.contains("live"));
        unplug(yeti, 1);
        yeti.type("plug", "live on 3 at 6 A");
        unplug(yeti, 2);
        bridge.kill();
        // So that the next listener is there before the bridge is.
        network.cut();
        try (var restarted = Program.bridge(home, yaml)) {
          restarted.awaitOutput("No car is plugged in");
          yeti.type("plug", "live on 3 at 6 A");
          outage.end(broker);
          assertToldAfterwards(broker, network, events);
        }
      }
    }
  }

  private void unplug(Program yeti, int finished) throws IOException {
    yeti.type("unplug", "no car");
    patiently()
        .until(() -> Store.finishedSessions(home.resolve("data"), "garage").size() == finished);
  }

  private static void assertToldAfterwards(Broker broker, Relay network, List<JsonObject> earlier)
      throws Exception {
    try (var client = new Client(broker.port())) {
      network.mend();
      client.awaitLast("garage/event", "garage-3");
      client.awaitLast("garage/state", "'session_id':'garage-3'");

      List<JsonObject> events =
          Stream.concat(earlier.stream(), client.objects("garage/event").stream())
              .distinct()
              .toList();
      assertThat(events)
          .extracting(event -> event.get("seq").getAsLong())
          .isSorted()
          .doesNotHaveDuplicates();
      assertThat(
              String.join(
                  " ", events.stream().map(event -> event.get("type").getAsString()).toList()))
          .isEqualTo(
              "plugged session_started unplugged session_ended ".repeat(2)
                  + "plugged session_started");
      JsonObject page =
          client.call("garage/command/get_sessions", "0").getAsJsonObject("effective");
      assertThat(page.getAsJsonArray("sessions"))
          .extracting(session -> session.getAsJsonObject().get("id").getAsString())
          .containsExactly("garage-1", "garage-2");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aDcChargeWhosePowerStageIsOnTheBrokerStopsAndStaysStopped(Outage outage) throws Exception {
    String bus = "socketcand://127.0.0.1:" + Broker.freePort() + "/can0";
    // A busy build machine can hold a process up for longer than a real controller's 200 ms.
    String evses =
        """
        evses:
          fast: {board: advantics, link: "%s", max_current_a: 40, max_voltage_v: 500,
                 power_stage: mqtt, controller_timeout_s: 2, feedback_timeout_s: 2}
        """;
    try (var broker = Broker.started();
        var controller = Program.simulator("advantics", bus);
        var bridge = Program.bridge(home, broker.yaml() + evses.formatted(bus));
        var before = withPowerStage(new Client(broker.port()))) {
      establishDcCharge(controller, before);

      outage.begin(broker);

      patiently()
          .untilAsserted(
              () ->
                  assertThat(List.copyOf(controller.lines()))
                      .last()
                      .asString()
                      .doesNotContain("battery connected"));
      int stopped = controller.lines().size();
      outage.end(broker);
      try (var after =
          outage == Outage.KILLED
              ? withPowerStage(new Client(broker.port()))
              : new Client(broker.port())) {
        assertThat(after.awaitLast("fast/state", "power_stage_silent"))
            .contains("\"clears_by\":\"unplug\"");
        after.awaitLast("fast/power_stage/setpoint", "'mode':'off'");
        int seen = after.payloads("fast/power_stage/setpoint").size();
        patiently().until(() -> after.payloads("fast/power_stage/setpoint").size() > seen + 30);
        assertThat(after.each("fast/power_stage/setpoint", "current_a").stream().skip(seen))
            .containsOnly("0.0");
      }
      assertThat(controller.lines().stream().skip(stopped))
          .noneMatch(line -> line.contains("battery connected"));
    }
  }

  /** The controller rightly aborts if a busy machine holds the bridge up for half a second. */
  private static void establishDcCharge(Program controller, Client client) throws IOException {
    for (int attempt = 1; attempt <= 3; attempt++) {
      client.awaitLast("fast/state", "'step':'waiting_for_vehicle'");
      int before = controller.lines().size();
      controller.type("plug");
      Predicate<String> printed =
          text ->
              List.copyOf(controller.lines()).stream()
                  .skip(before)
                  .anyMatch(line -> line.contains(text));
      patiently().until(() -> printed.test("connected, 40 A") || printed.test("Not_Available"));
      if (!printed.test("Not_Available")) {
        return;
      }
      System.out.println("Aborted too early: " + client.awaitLast("fast/state", "faulted"));
      controller.type("unplug");
    }
    throw new AssertionError("No charge begins: " + controller.lines());
  }

  /** Makes that client the power stage. */
  private static Client withPowerStage(Client client) {
    var stage = new SimulatedStage(() -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
    var seq = new AtomicLong();
    stage.start(feedback -> answer(client, seq.get(), (Feedback.Reading) feedback));
    client.listen(
        "fast/power_stage/setpoint",
        setpoint -> {
          seq.set(setpoint.get("seq").getAsLong());
          stage.apply(
              new Setpoint(
                  Setpoint.Mode.valueOf(
                      setpoint.get("mode").getAsString().toUpperCase(Locale.ROOT)),
                  setpoint.get("voltage_v").getAsDouble(),
                  setpoint.get("current_a").getAsDouble(),
                  setpoint.get("contactors_closed").getAsBoolean(),
                  ofMillis(setpoint.get("valid_for_ms").getAsLong())));
        });
    return client;
  }

  private static void answer(Client client, long seq, Feedback.Reading reading) {
    var json = new JsonObject();
    json.addProperty("seq", seq);
    json.addProperty("ready", reading.ready());
    json.addProperty("voltage_v", reading.voltageV());
    json.addProperty("current_a", reading.currentA());
    json.addProperty("insulation_kohm", reading.insulationKohm());
    try {
      client.tell("fast/power_stage/feedback", json.toString());
    } catch (MqttException e) {
      // The broker is gone, as it is meant to be.
    }
  }
}
