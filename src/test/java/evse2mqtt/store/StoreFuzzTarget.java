package evse2mqtt.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.evse.BareEvse;
import evse2mqtt.evse.Evse;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Journal;
import evse2mqtt.fuzz.FuzzTarget;
import evse2mqtt.fuzz.Oracles;
import evse2mqtt.fuzz.Samples;
import evse2mqtt.mqtt.EvseTopics;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * A file in {@code data_dir}: as it is, and as the data under a checksum that fits. The EVSE must
 * start from it, and what it then writes must be sound.
 */
public final class StoreFuzzTarget implements FuzzTarget {
  private static final String STATE = "garage.state.json";
  private static final String HISTORY = "garage.sessions.json";
  private static final Moment NOW = new Moment(0, Instant.parse("2026-01-03T00:00:00Z"));
  private static final String HANDOVER =
      """
      {"age_ms": 5, "offered_ma": 6000, "phases": 3, "board_clock": 9, "board_counter_wh": 1.5,
       "board_marked": true, "simplified_mode": false}\
      """;

  private final EvseConfig config = BareEvse.config("v2", "");

  @Override
  public List<byte[]> seeds() throws IOException {
    var seeds = new ArrayList<byte[]>();
    for (byte[] file : Samples.filesIn("src/test/resources/store")) {
      JsonObject data = Json.object(new String(file, UTF_8)).getAsJsonObject("data");
      seeds.add(file);
      seeds.add(data.toString().getBytes(UTF_8));
      data.add("handover", Json.object(HANDOVER));
      data.addProperty("monotonic_ns", 0);
      seeds.add(data.toString().getBytes(UTF_8));
    }
    return seeds;
  }

  @Override
  public void take(byte[] input) {
    JsonObject json = Json.object(new String(input, UTF_8));
    String name = json.has("sessions") ? HISTORY : STATE;
    String sealed =
        "{\"format\":1,\"crc32\":\"%s\",\"data\":%s}"
            .formatted(SealedFile.checksum(json.toString()), json);
    start(name, json.isEmpty() || json.has("crc32") ? input : sealed.getBytes(UTF_8));
  }

  private void start(String name, byte[] content) {
    var store = new TestStore("garage", () -> NOW);
    store.overwrite(name, content);
    Saved saved;
    try {
      saved = store.load();
    } catch (UncheckedIOException e) {
      Oracles.require(e.getMessage().contains("from a newer evse2mqtt"), e);
      return;
    }
    Oracles.require(
        !store.damaged().contains(STATE) || saved.memory().faults().contains(Fault.STORE_DAMAGED),
        "a damaged state without its fault");

    var topics = new EvseTopics("base", "garage", Oracles::requirePublishable);
    Evse<?, ?> evse =
        Evse.of(
            config,
            BareEvse.NOWHERE,
            saved,
            new Evse.Outputs(topics, store, Journal.NONE, setpoint -> {}));
    evse.take(Input.Signal.START, NOW);
    evse.take(Input.Signal.STEP, NOW.plus(Duration.ofMinutes(1)));
    evse.take(Input.Signal.FINISH, NOW.plus(Duration.ofMinutes(1)));
    store.load();
    Oracles.require(store.damaged().isEmpty(), "what was written is damaged");
  }
}
