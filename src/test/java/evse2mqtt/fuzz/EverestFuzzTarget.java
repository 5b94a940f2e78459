package evse2mqtt.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.board.Blueprint;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.evse.BareEvse;
import evse2mqtt.evse.Evse;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Journal;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.integration.everest.TestEverestBroker;
import evse2mqtt.integration.everest.hardware.ServedBoard;
import evse2mqtt.integration.everest.supply.EverestSupply;
import evse2mqtt.json.Lenient;
import evse2mqtt.mqtt.EvseTopics;
import evse2mqtt.store.Saved;
import evse2mqtt.store.Shelf;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * EVerest's messages to a served board, from a station through each API, and from a DC supply.
 * After the byte that selects which, each line is what follows the topic's base, a space and a
 * payload.
 */
final class EverestFuzzTarget implements FuzzTarget {
  private static final String VERSIONED = "everest_api/1/";
  private static final Duration BETWEEN_LINES = Duration.ofMillis(300);

  /**
   * @param bases of its topics. A line is tried on each.
   */
  private record Coupling(List<String> bases, Listening listening) {}

  private interface Listening {
    Consumer<EverestMessage> start();
  }

  private final EvseConfig served =
      BareEvse.config("v2", "everest: {board_support: bsp_1, powermeter: meter_1}");
  private final EvseConfig older = BareEvse.config("everest:current", "board_messages: all");
  private final EvseConfig versioned =
      BareEvse.config(
          "everest:current",
          "board_messages: all; everest_manager: manager_1; everest_limits: limits_1");

  private final List<Coupling> couplings =
      List.of(
          new Coupling(
              List.of(
                  VERSIONED + "evse_board_support/bsp_1/e2m/",
                  VERSIONED + "powermeter/meter_1/e2m/"),
              this::servedBoard),
          new Coupling(List.of("everest_api/evse_1/var/"), () -> station(older)),
          new Coupling(
              List.of(VERSIONED + "evse_manager_consumer/manager_1/e2m/"),
              () -> station(versioned)),
          new Coupling(
              List.of(VERSIONED + "power_supply_DC/dc_1/m2e/"), EverestFuzzTarget::supply));

  /** One of each kind of message in the vectors and the recording, behind what wakes its reader. */
  @Override
  public List<byte[]> seeds() throws IOException {
    var messages = new ArrayList<EverestMessage>();
    for (JsonObject vector : Samples.vectors("everest-api")) {
      String api = Lenient.text(vector, "api");
      String tail = "/" + Lenient.text(vector, "dir") + "/" + Lenient.text(vector, "topic_suffix");
      for (String id : List.of("bsp_1", "meter_1", "manager_1", "dc_1")) {
        messages.add(EverestMessage.of(VERSIONED + api + "/" + id + tail, vector.get("payload")));
      }
    }
    var kinds = new HashSet<String>();
    for (JsonObject line : Samples.vectors("everest-charge")) {
      var message = new EverestMessage(Lenient.text(line, "topic"), Lenient.text(line, "payload"));
      if (kinds.add(message.topic() + Lenient.at(message.json(), "event"))) {
        messages.add(message);
      }
    }
    var seeds = new ArrayList<byte[]>();
    for (Coupling coupling : couplings) {
      List<String> lines =
          messages.stream()
              .flatMap(
                  message ->
                      coupling.bases().stream()
                          .filter(message.topic()::startsWith)
                          .map(
                              base -> new String(message.toLine(), UTF_8).substring(base.length())))
              .map(line -> line.replaceAll(" +", " "))
              .toList();
      int selector = couplings.indexOf(coupling);
      seeds.add(Selected.join(selector, String.join("", lines).getBytes(UTF_8)));
      lines.forEach(
          line -> seeds.add(Selected.join(selector, ("heartbeat 1\n" + line).getBytes(UTF_8))));
    }
    seeds.add(
        Selected.join(3, "insulation 950\ninsulation {\"insulation_kohm\":1}".getBytes(UTF_8)));
    return seeds;
  }

  @Override
  public void take(byte[] input) {
    Coupling coupling = Selected.among(couplings, input);
    Consumer<EverestMessage> reader = coupling.listening().start();
    for (String line : new String(Selected.rest(input), UTF_8).lines().toList()) {
      coupling.bases().forEach(base -> reader.accept(EverestMessage.ofLine(base + line)));
    }
  }

  private Consumer<EverestMessage> servedBoard() {
    var broker = new TestEverestBroker();
    var board = new ServedBoard("garage", served.everest(), broker);
    var topics = new EvseTopics("base", "garage", Oracles::requirePublishable);
    Consumer<Input> evse =
        started(
            Evse.of(
                served,
                BareEvse.NOWHERE,
                Saved.BLANK,
                new Evse.Outputs(topics, Shelf.NONE, Journal.NONE, setpoint -> {}, board::tell)));
    board.listen(
        order -> {
          evse.accept(new Input.Ordered(order));
          return true;
        });
    broker.attach(
        message -> {
          Oracles.require(message.topic().matches(".*/m2e/(reply/)?[\\w-]+"), message);
          requireNoNull(message.json(), message);
        });
    broker.connect();
    return message -> broker.deliver(message.topic(), message.payload());
  }

  private static Consumer<EverestMessage> station(EvseConfig config) {
    Consumer<Input> evse = started(BareEvse.of(config, Journal.NONE, Oracles::requirePublishable));
    return message -> evse.accept(new Input.Received(message.toLine()));
  }

  private static Consumer<Input> started(Evse<?, ?> evse) {
    var lines = new AtomicLong();
    var start = new Moment(0, Instant.EPOCH);
    evse.take(Input.Signal.START, start);
    evse.take(Input.Signal.LINK_OPENED, start);
    return input ->
        evse.take(input, start.plus(BETWEEN_LINES.multipliedBy(lines.incrementAndGet())));
  }

  /** Whatever the supply says, it is never set to more than was wished. */
  private static Consumer<EverestMessage> supply() {
    var broker = new TestEverestBroker();
    var millis = new AtomicLong();
    Duration timeout = Duration.ofMillis(1500);
    var settings =
        new Blueprint.Supply("dc_1", VERSIONED + "power_supply_DC/dc_1/m2e/insulation", timeout);
    var stage = new EverestSupply(settings, broker, millis::get);
    stage.start(feedback -> {});
    broker.attach(
        message -> {
          JsonElement json = message.json();
          requireNoNull(json, message);
          Double amperes = Lenient.number(json, "current_A");
          Oracles.require(amperes == null || (amperes > 0 && amperes <= 100), message);
          Oracles.require(
              !message.topic().contains("export") || Lenient.number(json, "voltage_V") <= 400,
              message);
        });
    broker.connect();
    return message -> {
      millis.addAndGet(BETWEEN_LINES.toMillis());
      broker.deliver(message.topic(), message.payload());
      for (double amperes : List.of(100.0, -100.0)) {
        stage.apply(new Setpoint(Setpoint.Mode.TRANSFER, 400, amperes, true, timeout));
      }
    };
  }

  /** EVerest voids a whole message for one. */
  private static void requireNoNull(JsonElement json, EverestMessage whole) {
    Oracles.require(!json.isJsonNull(), whole);
    if (json instanceof JsonObject object) {
      object.asMap().values().forEach(value -> requireNoNull(value, whole));
    }
  }
}
