package evse2mqtt.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.SiteConfig;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.Outgoing;
import evse2mqtt.site.live.LiveSite;
import evse2mqtt.store.Saved;
import evse2mqtt.store.Shelf;
import evse2mqtt.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Lines for a circuit with a meter and a remote EVSE, 2 s apart. Each is a topic's short name, a
 * space and the payload, in which $ stands for the id of the last grant. Whatever they say, no
 * grant may be negative or above the EVSE's maximum.
 */
final class CircuitFuzzTarget implements FuzzTarget {
  private static final double MAXIMUM_A = 16;
  private static final double DC_WATTS_PER_AMPERE = 621;
  private static final Map<String, String> TOPICS =
      Map.of(
          "meter", "grid",
          "info", "barn/left/info",
          "state", "barn/left/state",
          "telemetry", "barn/left/telemetry",
          "result", "barn/left/result",
          "limit", "base/circuit/house/command/set_current/grid");
  private static final String CHARGE =
      """
      info {'min_current_a':6,'max_current_a':32,'unattended_current_a':32,'max_voltage_v':%s}
      state {'status':'charging','enabled':true,'session_id':'left-1','phases':3,\
      'contactor_closed':true,'offered_current_a':6,'limits':[{'source':'solar','current_a':20},\
      {'source':'circuit-house','current_a':6,'power_w':3726}]}
      result {'id':'$','outcome':'applied'}
      meter {'e':[{'i':[1,'2',-3e0]}]}
      telemetry {'power_w':3000,'currents_a':[6,5.9,0],'voltages_v':[400]}
      result {'id':'$','outcome':'limited'}
      limit {'value':10,'ttl_s':2,'fallback_a':0}
      result {'id':'$','outcome':'refused','message':'No.'}
      state {'status':'offline','reason':'board_silent','limits':[]}
      """;

  private String lastId;

  @Override
  public List<byte[]> seeds() {
    return Stream.of("null", "500")
        .map(volts -> CHARGE.formatted(volts).replace('\'', '"').getBytes(UTF_8))
        .toList();
  }

  @Override
  public void take(byte[] input) {
    lastId = "";
    var stored = Map.of("house", new Store.Loaded(Saved.BLANK, Shelf.NONE));
    var site = new LiveSite(config(), "base", "run", this::judge, stored);
    var now = new Moment(0, Instant.EPOCH);
    for (String line : new String(input, UTF_8).lines().toList()) {
      String[] words = line.replace("$", lastId).split(" ", 2);
      if (words.length == 2 && TOPICS.containsKey(words[0])) {
        site.takes(new Incoming(TOPICS.get(words[0]), words[1].getBytes(UTF_8), false, null, null));
      }
      now = now.plus(Duration.ofSeconds(2));
      site.step(now);
    }
    site.finish();
  }

  private void judge(Outgoing message) {
    Oracles.requirePublishable(message);
    if (message.topic().startsWith("barn/left/command/")) {
      JsonObject grant = Json.object(message.payload().get());
      double most = MAXIMUM_A * (message.topic().contains("set_power") ? DC_WATTS_PER_AMPERE : 1);
      double value = grant.get("value").getAsDouble();
      Oracles.require(value >= 0 && value <= most, grant);
      lastId = grant.get("id").getAsString();
    }
  }

  /** Not read from YAML, since the fuzzer would take seconds to instrument that reader. */
  private static SiteConfig config() {
    var reading = new SiteConfig.Reading("grid", List.of("e", "0", "i"));
    Amperes fallback = Amperes.of(6);
    var meter =
        new SiteConfig.Meter(List.of(reading, reading, reading), Duration.ofSeconds(15), fallback);
    var house =
        new SiteConfig.Circuit(
            "house", null, Amperes.of(25), fallback, Duration.ofMinutes(1), meter);
    var barn =
        new SiteConfig.Member(
            "barn",
            house,
            List.of(0, 1, 2),
            true,
            0,
            Amperes.of(MAXIMUM_A),
            fallback,
            DC_WATTS_PER_AMPERE,
            "barn/left");
    return new SiteConfig(List.of(house), List.of(barn));
  }
}
