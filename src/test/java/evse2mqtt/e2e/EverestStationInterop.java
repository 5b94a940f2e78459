package evse2mqtt.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.integration.everest.Vectors;
import evse2mqtt.integration.everest.station.sim.SimulatedEverest;
import evse2mqtt.json.Lenient;
import evse2mqtt.mqtt.Json;
import evse2mqtt.sim.LiveSimulator;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole charges on the built jar, with EVerest's side on a real broker. */
class EverestStationInterop {
  private static final String PREFIX = "site1/";
  private static final String SUPPLY = PREFIX + "everest_api/1/power_supply_DC/dc_1/";

  @TempDir private Path home;

  @Test
  void theOlderApiOnTheBridgesOwnBroker() throws Exception {
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var everest = Program.simulator("everest", broker.url());
        var bridge =
            Program.bridge(
                home,
                broker.yaml()
                    + "evses: {carport: {board: everest, link: mqtt, max_current_a: 10}}")) {
      client.awaitStatus("carport", "available");
      everest.type("plug", "live on 3 at 10 A");
      client.awaitStatus("carport", "charging");
      client.awaitLast("carport/telemetry", "'voltages_v':[230.0,");
      everest.type("unplug");
      client.awaitLast("carport/session", "'stop_reason':'unplugged'");
      assertThat(bridge.terminate()).isZero();
    }
  }

  /** Side by side, since most of this is waiting for the DC vehicle. */
  @Test
  void twoReleasesAndASupplyOnASecondBrokerBehindAPrefix() throws Exception {
    var clock = Executors.newSingleThreadScheduledExecutor();
    try (var broker = Broker.started();
        var theirs = Broker.started();
        var network = new Relay(theirs);
        var client = new Client(broker.port());
        var peer = new PlainClient(theirs.port());
        var bridge = Program.bridge(home, broker.yaml() + configuration(network))) {
      client.awaitLast("old/state", "'reason':'link_down'");
      List<LiveSimulator> stations =
          List.of(station(peer, "2025.10", "old"), station(peer, "current", "new"));
      clock.scheduleAtFixedRate(new Supply(peer)::report, 0, 250, TimeUnit.MILLISECONDS);
      network.mend();
      client.awaitLast("new/state", "'status':'available'");
      network.cut();
      client.awaitLast("new/state", "'reason':'link_down'");
      network.mend();
      client.awaitLast("new/state", "'status':'available'");
      client.awaitLast("fast/telemetry", "'voltages_v':[0.0]");
      client.call("fast/sim/plug", "");
      try {
        chargeBoth(client, stations);
        client.awaitLast("fast/telemetry", "'currents_a':[80.0]");
        assertThat(bridge.terminate()).isZero();
        assertThat(peer.last(SUPPLY + "e2m/mode")).contains("\"Off\"");
        assertThat(
                peer.last(
                    PREFIX
                        + "everest_api/1/external_energy_limits_consumer/new/m2e/set_external_limits"))
            .contains("\"value\":0.0");
        assertThat(peer.topics()).allMatch(topic -> topic.startsWith(PREFIX));
      } finally {
        stations.forEach(LiveSimulator::close);
      }
    } finally {
      clock.shutdownNow();
    }
  }

  private static void chargeBoth(Client client, List<LiveSimulator> stations) throws Exception {
    List<String> names = List.of("old", "new");
    for (String name : names) {
      client.call(name + "/command/set_current/solar", "8");
      client.awaitLast(name + "/availability", "online");
    }
    stations.forEach(station -> station.act("plug", ""));
    for (String name : names) {
      client.awaitLast(name + "/telemetry", "'currents_a':[7.99");
      client.call(name + "/command/stop", "PRESS");
    }
    for (String name : names) {
      JsonObject session = Json.object(client.awaitLast(name + "/session", "'stopped'"));
      assertThat(Lenient.number(session, "energy_wh")).isPositive();
      client.awaitLast(name + "/state", "'step':'finished'");
    }
    assertThat(stations).allMatch(station -> station.describe().contains("dead"));
  }

  private static String configuration(Relay network) {
    return """
    everest: {url: '%s', topic_prefix: %s}
    evses:
      old: {board: everest, link: mqtt, max_current_a: 16, everest_manager: old, everest_limits: old}
      new: {board: everest, link: mqtt, max_current_a: 16, everest_manager: new, everest_limits: new}
      fast: {board: advantics, link: sim, max_current_a: 80, max_voltage_v: 500,
             controller_timeout_s: 3, feedback_timeout_s: 5, power_stage: everest,
             everest_supply: dc_1, insulation_topic: imd}
    """
        .formatted(network.url(), PREFIX);
  }

  private static LiveSimulator station(PlainClient peer, String release, String id) {
    var station =
        new LiveSimulator(
            id, new SimulatedEverest(release, new SimulatedEverest.Ids(null, id, id), 3), false);
    peer.listen(
        (topic, payload) ->
            station.receive(
                new EverestMessage(topic.substring(PREFIX.length()), payload).toLine()));
    station.start(
        line -> {
          EverestMessage message = EverestMessage.ofLine(new String(line, UTF_8));
          peer.publish(PREFIX + message.topic(), message.payload());
        });
    return station;
  }

  /** An ideal one, which is at its setpoint at once. */
  private record Supply(PlainClient peer) {
    void report() {
      JsonObject mode = last("mode");
      JsonObject setpoint = last("export_voltage_current");
      boolean on = "Export".equals(Lenient.text(mode, "mode"));
      boolean charging = on && "Charging".equals(Lenient.text(mode, "charging_phase"));
      peer.publish(SUPPLY + "m2e/communication_check", "true");
      peer.publish(
          SUPPLY + "m2e/capabilities", Vectors.message("dc_capabilities", "dc_1").payload());
      peer.publish(PREFIX + "imd", "950");
      peer.publish(
          SUPPLY + "m2e/voltage_current",
          "{\"voltage_V\":%s,\"current_A\":%s}"
              .formatted(
                  on ? setpoint.get("voltage_V") : 0, charging ? setpoint.get("current_A") : 0));
    }

    private JsonObject last(String name) {
      List<String> all = peer.all(SUPPLY + "e2m/" + name);
      return Json.object(all.isEmpty() ? "" : all.get(all.size() - 1));
    }
  }
}
