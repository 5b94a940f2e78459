package evse2mqtt.store;

import static evse2mqtt.store.FormParts.time;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Event;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Reason;
import java.time.Duration;

/** Format 1 of an event, and of a fault. */
final class EventForm {
  private EventForm() {}

  static JsonObject write(NumberedEvent numbered) {
    var json = new JsonObject();
    Event event = numbered.event();
    json.addProperty("seq", numbered.seq());
    json.addProperty("at", numbered.at().toString());
    json.addProperty("type", event.type().name());
    if (event instanceof Event.OfToken about) {
      json.addProperty("token", about.token());
    } else if (event instanceof Event.OfSession about) {
      json.add("session", SessionForm.write(about.session()));
    } else if (event instanceof Event.OfFault about) {
      json.add("fault", writeFault(about.fault()));
    } else if (event instanceof Event.OfStopRequest about) {
      json.addProperty("reason", about.reason().name());
      json.addProperty("within_ms", about.within().toMillis());
    }
    return json;
  }

  static NumberedEvent read(String evse, JsonObject json) {
    Event.Type type = Event.Type.valueOf(json.get("type").getAsString());
    Event event =
        switch (type) {
          case PLUGGED, UNPLUGGED, BOARD_REBOOTED -> new Event.Plain(type);
          case TOKEN_PRESENTED -> new Event.OfToken(json.get("token").getAsString());
          case SESSION_STARTED, SESSION_ENDED ->
              new Event.OfSession(type, SessionForm.read(evse, json.getAsJsonObject("session")));
          case FAULT_RAISED, FAULT_CLEARED ->
              new Event.OfFault(type, readFault(json.getAsJsonObject("fault")));
          case STOP_REQUESTED ->
              new Event.OfStopRequest(
                  Reason.valueOf(json.get("reason").getAsString()),
                  Duration.ofMillis(json.get("within_ms").getAsInt()));
        };
    return new NumberedEvent(FormParts.count(json.get("seq")), time(json.get("at")), event);
  }

  static JsonObject writeFault(Fault fault) {
    var json = new JsonObject();
    json.addProperty("code", fault.code());
    json.addProperty("message", fault.message());
    json.addProperty("clears_by", fault.clearsBy().name());
    json.addProperty("sticks_while_plugged", fault.sticksWhilePlugged());
    return json;
  }

  static Fault readFault(JsonObject json) {
    return new Fault(
        json.get("code").getAsString(),
        json.get("message").getAsString(),
        Fault.ClearsBy.valueOf(json.get("clears_by").getAsString()),
        json.get("sticks_while_plugged").getAsBoolean());
  }
}
