package evse2mqtt.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.config.Names;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.Remote;
import evse2mqtt.mqtt.Topic;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** Asks a running bridge for its finished sessions, as any outside client could. */
final class RemoteHistory implements SessionsCommand.Source {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** Far more than a bridge keeps, so that no answer can make us ask for ever. */
  private static final int MAX_SESSIONS = 50_000;

  private final Remote remote;

  RemoteHistory(Remote remote) {
    this.remote = remote;
  }

  @Override
  public List<String> evses() throws IOException, InterruptedException {
    JsonObject info = Json.object(remote.retained(Topic.BRIDGE_INFO, PATIENCE).text());
    if (!(info.get("evses") instanceof JsonArray listed) || listed.isEmpty()) {
      throw unreadable("bridge/info");
    }
    var names = new ArrayList<String>();
    for (JsonElement entry : listed) {
      if (!(entry instanceof JsonPrimitive name && Names.isEvse(name.getAsString()))) {
        throw unreadable("bridge/info");
      }
      names.add(name.getAsString());
    }
    return names;
  }

  @Override
  public List<FinishedSession> finished(String evse) throws IOException, InterruptedException {
    var sessions = new LinkedHashMap<String, FinishedSession>();
    String last = "0";
    while (true) {
      JsonObject page = pageAfter(evse, last);
      if (!(page.get("sessions") instanceof JsonArray entries
          && page.get("more") instanceof JsonPrimitive more)) {
        throw unreadable(evse);
      }
      for (JsonElement entry : entries) {
        FinishedSession session = FinishedSession.parse(entry).orElseThrow(() -> unreadable(evse));
        last = session.id();
        if (sessions.put(last, session) != null) {
          throw unreadable(evse);
        }
      }
      if (!more.getAsBoolean()) {
        return List.copyOf(sessions.values());
      }
      if (entries.isEmpty() || sessions.size() > MAX_SESSIONS) {
        throw unreadable(evse);
      }
    }
  }

  private JsonObject pageAfter(String evse, String id) throws IOException, InterruptedException {
    var request = new JsonObject();
    request.addProperty("value", id);
    JsonObject answer =
        Json.object(remote.call(evse, "command/get_sessions", request.toString(), PATIENCE).text());
    if (answer.get("effective") instanceof JsonObject page) {
      return page;
    }
    throw answer.get("message") instanceof JsonPrimitive why
        ? new IOException(evse + " refuses get_sessions: " + why.getAsString())
        : unreadable(evse);
  }

  private static IOException unreadable(String sender) {
    return new IOException(
        "The answer from "
            + sender
            + " cannot be read. See that only an evse2mqtt publishes on that base topic.");
  }
}
