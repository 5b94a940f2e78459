package evse2mqtt.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.StopReason;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Format 1 of the stored files, key by key. It is spelt out so that renaming a field in the rules
 * cannot change what is on people's disks.
 */
public final class StoredForm {
  private StoredForm() {}

  public static JsonObject state(Memory memory, long eventSeq) {
    var json = new JsonObject();
    Memory.Choices choices = memory.choices();
    json.addProperty("enabled", choices.enabled());
    json.addProperty("available", choices.available());
    json.addProperty("phases", choices.phases());
    json.addProperty("energy_limit_wh", choices.energyLimitWh());
    json.addProperty("stopped_until_unplug", choices.visit().stopped());
    json.addProperty("unlocked_until_unplug", choices.visit().unlocked());
    json.addProperty("energy_limit_until_unplug", choices.visit().energyLimitBegun());
    json.add("limits", array(memory.limits(), StoredForm::writeLimit));
    json.add("faults", array(memory.faults(), StoredForm::writeFault));
    json.addProperty("lifetime_wh", memory.lifetimeWh());
    addIfKnown(json, "lifetime_exported_wh", memory.lifetimeExportedWh());
    json.add(
        "session", memory.session() == null ? JsonNull.INSTANCE : writeSession(memory.session()));
    json.addProperty("event_seq", eventSeq);
    return json;
  }

  public static Saved readState(String evse, JsonObject json) {
    var choices =
        new Memory.Choices(
            json.get("enabled").getAsBoolean(),
            json.get("available").getAsBoolean(),
            orNull(json, "phases", JsonElement::getAsInt),
            orNull(json, "energy_limit_wh", JsonElement::getAsDouble),
            new Memory.Visit(
                json.get("stopped_until_unplug").getAsBoolean(),
                json.get("unlocked_until_unplug").getAsBoolean(),
                json.get("energy_limit_until_unplug").getAsBoolean()));
    var memory =
        new Memory(
            choices,
            list(json, "limits", StoredForm::readLimit),
            list(json, "faults", StoredForm::readFault),
            orNull(json, "lifetime_wh", JsonElement::getAsDouble),
            ifPresent(json, "lifetime_exported_wh"),
            orNull(json, "session", session -> readSession(evse, session.getAsJsonObject())));
    return new Saved(memory, json.get("event_seq").getAsLong(), List.of());
  }

  static JsonObject history(List<Session> finished) {
    var json = new JsonObject();
    json.add("sessions", array(finished, StoredForm::writeSession));
    return json;
  }

  static List<Session> readHistory(String evse, JsonObject json) {
    return list(json, "sessions", session -> readSession(evse, session));
  }

  private static JsonObject writeLimit(Limit limit) {
    var json = new JsonObject();
    Amperes fallback = limit.lease() == null ? null : limit.lease().fallback();
    json.addProperty("source", limit.source());
    json.addProperty(
        "current_ma",
        limit.amount() instanceof Limit.Current current ? current.amperes().milli() : null);
    json.addProperty("power_w", limit.amount() instanceof Limit.Power power ? power.watts() : null);
    json.addProperty("lapses", limit.lease() != null);
    json.addProperty("fallback_ma", fallback == null ? null : fallback.milli());
    return json;
  }

  private static Limit readLimit(JsonObject json) {
    Double watts = orNull(json, "power_w", JsonElement::getAsDouble);
    Amperes fallback = orNull(json, "fallback_ma", milli -> new Amperes(milli.getAsInt()));
    return new Limit(
        json.get("source").getAsString(),
        watts != null
            ? new Limit.Power(watts)
            : new Limit.Current(new Amperes(json.get("current_ma").getAsInt())),
        json.get("lapses").getAsBoolean() ? new Limit.Lease(null, fallback) : null);
  }

  private static JsonObject writeFault(Fault fault) {
    var json = new JsonObject();
    json.addProperty("code", fault.code());
    json.addProperty("message", fault.message());
    json.addProperty("clears_by", fault.clearsBy().name());
    json.addProperty("sticks_while_plugged", fault.sticksWhilePlugged());
    return json;
  }

  private static Fault readFault(JsonObject json) {
    return new Fault(
        json.get("code").getAsString(),
        json.get("message").getAsString(),
        Fault.ClearsBy.valueOf(json.get("clears_by").getAsString()),
        json.get("sticks_while_plugged").getAsBoolean());
  }

  private static JsonObject writeSession(Session session) {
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

  private static Session readSession(String evse, JsonObject json) {
    Instant endedAt = orNull(json, "ended_at", time -> Instant.parse(time.getAsString()));
    return new Session(
        evse,
        json.get("number").getAsLong(),
        orNull(json, "token", JsonElement::getAsString),
        Instant.parse(json.get("started_at").getAsString()),
        orNull(json, "meter_start_wh", JsonElement::getAsDouble),
        orNull(json, "meter_latest_wh", JsonElement::getAsDouble),
        ifPresent(json, "exported_wh"),
        endedAt == null
            ? null
            : new Session.End(endedAt, StopReason.valueOf(json.get("stop_reason").getAsString())));
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonObject> write) {
    var array = new JsonArray();
    items.forEach(item -> array.add(write.apply(item)));
    return array;
  }

  private static <T> List<T> list(JsonObject json, String key, Function<JsonObject, T> read) {
    return json.getAsJsonArray(key).asList().stream()
        .map(item -> read.apply(item.getAsJsonObject()))
        .toList();
  }

  private static <T> @Nullable T orNull(
      JsonObject json, String key, Function<JsonElement, T> read) {
    return json.get(key).isJsonNull() ? null : read.apply(json.get(key));
  }

  /** Only a DC charger's files have these keys. */
  private static void addIfKnown(JsonObject json, String key, @Nullable Double value) {
    if (value != null) {
      json.addProperty(key, value);
    }
  }

  private static @Nullable Double ifPresent(JsonObject json, String key) {
    return json.has(key) ? json.get(key).getAsDouble() : null;
  }
}
