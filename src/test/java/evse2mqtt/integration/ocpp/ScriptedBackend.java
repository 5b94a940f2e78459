package evse2mqtt.integration.ocpp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import evse2mqtt.integration.ocpp.rpc.Rpc;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** A backend in memory. It accepts everything, unless a test says otherwise. */
final class ScriptedBackend implements Rpc.Line {
  /** As an answer: a CallError, or nothing at all. */
  static final String ERROR = "error";

  static final String SILENCE = "silence";

  /** Gets the schema's name and the payload of all that any charge point sends. */
  static volatile BiConsumer<String, JsonObject> witness = (schema, payload) -> {};

  record Heard(String id, String action, JsonObject payload) {}

  final List<Heard> calls = new ArrayList<>();
  final Queue<String> toPoint = new ArrayDeque<>();
  final Map<String, JsonArray> replies = new HashMap<>();
  boolean hungUp;

  private final Map<String, Function<JsonObject, String>> answers = new HashMap<>();
  private final Map<String, String> asked = new HashMap<>();
  private int lastTransaction = 100;

  /** In which ' stands for ". */
  static JsonObject json(String text) {
    return JsonParser.parseString(text.replace('\'', '"')).getAsJsonObject();
  }

  void answer(String action, String answer) {
    answers.put(action, request -> answer);
  }

  void answer(String action, Function<JsonObject, String> answer) {
    answers.put(action, answer);
  }

  void behave() {
    answers.clear();
  }

  /** Returns the id of the call. */
  String ask(String action, String payload) {
    String id = "b" + asked.size();
    asked.put(id, action);
    toPoint.add("[2,'%s','%s',%s]".formatted(id, action, payload).replace('\'', '"'));
    return id;
  }

  @Override
  public void send(String text) {
    JsonArray frame = JsonParser.parseString(text).getAsJsonArray();
    String id = frame.get(1).getAsString();
    if (frame.get(0).getAsInt() != 2) {
      assertThat(replies.put(id, frame)).as("a second answer").isNull();
      if (frame.get(0).getAsInt() == 3) {
        witness.accept(asked.get(id) + ".conf", frame.get(2).getAsJsonObject());
      }
      return;
    }
    var call = new Heard(id, frame.get(2).getAsString(), frame.get(3).getAsJsonObject());
    calls.add(call);
    witness.accept(call.action + ".req", call.payload);
    String answer =
        answers.getOrDefault(call.action, any -> usual(call.action)).apply(call.payload);
    if (answer.equals(ERROR)) {
      toPoint.add("[4,\"" + id + "\",\"InternalError\",\"\",{}]");
    } else if (!answer.equals(SILENCE)) {
      reply(call, answer);
    }
  }

  void reply(Heard call, String answer) {
    toPoint.add("[3,\"" + call.id + "\"," + json(answer) + "]");
  }

  private String usual(String action) {
    return switch (action) {
      case "BootNotification" -> boot("Accepted", 300);
      case "Authorize" -> "{'idTagInfo': {'status': 'Accepted'}}";
      case "StartTransaction" ->
          "{'idTagInfo': {'status': 'Accepted'}, 'transactionId': " + ++lastTransaction + "}";
      default -> "{}";
    };
  }

  static String boot(String status, int interval) {
    return "{'status': '%s', 'interval': %d, 'currentTime': '2026-01-01T00:00:00Z'}"
        .formatted(status, interval);
  }

  @Override
  public void hangUp() {
    hungUp = true;
  }

  List<JsonObject> all(String action) {
    return calls.stream().filter(call -> call.action.equals(action)).map(Heard::payload).toList();
  }

  JsonObject last(String action) {
    assertThat(all(action)).as(action).isNotEmpty();
    return all(action).get(all(action).size() - 1);
  }

  /** One key of each such call; "null" where it is left out. */
  List<String> each(String action, String key) {
    return all(action).stream().map(p -> p.has(key) ? p.get(key).getAsString() : "null").toList();
  }

  List<String> actions() {
    return calls.stream().map(Heard::action).toList();
  }

  /** The starts and stops, as in "Start CARD" and "Stop 101 Remote". */
  List<String> books() {
    return calls.stream()
        .filter(call -> call.action.endsWith("Transaction"))
        .map(
            call ->
                call.action.startsWith("Start")
                    ? "Start " + call.payload.get("idTag").getAsString()
                    : "Stop "
                        + call.payload.get("transactionId")
                        + " "
                        + call.payload.get("reason").getAsString())
        .toList();
  }

  List<String> statuses(int connector) {
    return all("StatusNotification").stream()
        .filter(payload -> payload.get("connectorId").getAsInt() == connector)
        .map(payload -> payload.get("status").getAsString())
        .toList();
  }
}
