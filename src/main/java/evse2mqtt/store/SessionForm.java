package evse2mqtt.store;

import static evse2mqtt.store.FormParts.addIfKnown;
import static evse2mqtt.store.FormParts.array;
import static evse2mqtt.store.FormParts.ifPresent;
import static evse2mqtt.store.FormParts.list;
import static evse2mqtt.store.FormParts.orNull;
import static evse2mqtt.store.FormParts.time;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.StopReason;
import java.time.Instant;
import java.util.List;

/** Format 1 of a session, and of the history. */
final class SessionForm {
  private SessionForm() {}

  static JsonObject writeHistory(List<Session> finished) {
    var json = new JsonObject();
    json.add("sessions", array(finished, SessionForm::write));
    return json;
  }

  static List<Session> readHistory(String evse, JsonObject json) {
    return list(json, "sessions", session -> read(evse, session));
  }

  static JsonObject write(Session session) {
    var json = new JsonObject();
    Session.End end = session.end();
    json.addProperty("number", session.number());
    json.addProperty("token", session.token());
    json.addProperty("started_at", session.startedAt().toString());
    json.addProperty("meter_start_wh", session.meterStartWh());
    json.addProperty("meter_latest_wh", session.meterLatestWh());
    addIfKnown(json, "exported_wh", session.exportedWh());
    json.addProperty("ended_at", end == null ? null : end.at().toString());
    json.addProperty("stop_reason", end == null ? null : end.reason().name());
    return json;
  }

  static Session read(String evse, JsonObject json) {
    Instant endedAt = orNull(json, "ended_at", FormParts::time);
    return new Session(
        evse,
        FormParts.count(json.get("number")),
        orNull(json, "token", JsonElement::getAsString),
        time(json.get("started_at")),
        orNull(json, "meter_start_wh", FormParts::amount),
        orNull(json, "meter_latest_wh", FormParts::amount),
        ifPresent(json, "exported_wh", FormParts::amount),
        endedAt == null ? null : new Session.End(endedAt, reason(json.get("stop_reason"))));
  }

  static StopReason reason(JsonElement json) {
    return StopReason.valueOf(json.getAsString());
  }
}
