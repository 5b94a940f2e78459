package evse2mqtt.store;

import static evse2mqtt.store.FormParts.addIfKnown;
import static evse2mqtt.store.FormParts.array;
import static evse2mqtt.store.FormParts.ifPresent;
import static evse2mqtt.store.FormParts.list;
import static evse2mqtt.store.FormParts.orNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Memory;
import java.time.Duration;
import java.util.List;

/**
 * Format 1 of an EVSE's state, key by key. It is spelt out so that renaming a field in the rules
 * cannot change what is on people's disks.
 */
public final class StoredForm {
  private StoredForm() {}

  /** All but the finished sessions. */
  public static JsonObject write(Saved saved) {
    var json = new JsonObject();
    Memory memory = saved.memory();
    Memory.Choices choices = memory.choices();
    json.addProperty("enabled", choices.enabled());
    json.addProperty("available", choices.available());
    json.addProperty("phases", choices.phases());
    addIfKnown(json, "pending_phases", choices.pendingPhases());
    json.addProperty("energy_limit_wh", choices.energyLimitWh());
    json.addProperty("stopped_until_unplug", choices.visit().stopped());
    json.addProperty("unlocked_until_unplug", choices.visit().unlocked());
    json.addProperty("energy_limit_until_unplug", choices.visit().energyLimitBegun());
    json.add("limits", array(memory.limits(), StoredForm::writeLimit));
    json.add("faults", array(memory.faults(), EventForm::writeFault));
    json.addProperty("lifetime_wh", memory.lifetimeWh());
    addIfKnown(json, "lifetime_exported_wh", memory.lifetimeExportedWh());
    json.add(
        "session",
        memory.session() == null ? JsonNull.INSTANCE : SessionForm.write(memory.session()));
    if (memory.ending() != null) {
      json.addProperty("ending", memory.ending().name());
    }
    if (saved.at() != null) {
      json.addProperty("at", saved.at().toString());
    }
    json.addProperty("event_seq", saved.eventSeq());
    if (!saved.undelivered().isEmpty()) {
      json.add("undelivered", array(saved.undelivered(), EventForm::write));
    }
    if (saved.handover() != null) {
      json.add("handover", writeHandover(saved.handover()));
    }
    return json;
  }

  public static Saved read(String evse, JsonObject json) {
    var choices =
        new Memory.Choices(
            json.get("enabled").getAsBoolean(),
            json.get("available").getAsBoolean(),
            orNull(json, "phases", StoredForm::phases),
            ifPresent(json, "pending_phases", StoredForm::phases),
            orNull(json, "energy_limit_wh", FormParts::amount),
            new Memory.Visit(
                json.get("stopped_until_unplug").getAsBoolean(),
                json.get("unlocked_until_unplug").getAsBoolean(),
                json.get("energy_limit_until_unplug").getAsBoolean()));
    var memory =
        new Memory(
            choices,
            list(json, "limits", StoredForm::readLimit),
            list(json, "faults", EventForm::readFault),
            orNull(json, "lifetime_wh", FormParts::amount),
            ifPresent(json, "lifetime_exported_wh", FormParts::amount),
            orNull(json, "session", session -> SessionForm.read(evse, session.getAsJsonObject())),
            ifPresent(json, "ending", SessionForm::reason));
    return new Saved(
        memory,
        ifPresent(json, "at", FormParts::time),
        FormParts.count(json.get("event_seq")),
        json.has("undelivered")
            ? list(json, "undelivered", event -> EventForm.read(evse, event))
            : List.of(),
        List.of(),
        ifPresent(json, "handover", handover -> readHandover(handover.getAsJsonObject())));
  }

  public static JsonObject writeLimit(Limit limit) {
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

  public static Limit readLimit(JsonObject json) {
    Double watts = orNull(json, "power_w", FormParts::amount);
    Amperes fallback = orNull(json, "fallback_ma", StoredForm::amperes);
    return new Limit(
        json.get("source").getAsString(),
        watts != null ? new Limit.Power(watts) : new Limit.Current(amperes(json.get("current_ma"))),
        json.get("lapses").getAsBoolean() ? new Limit.Lease(null, fallback) : null);
  }

  private static JsonObject writeHandover(Handover handover) {
    var json = new JsonObject();
    json.addProperty("age_ms", handover.age().toMillis());
    if (handover.offer() != null) {
      json.addProperty("offered_ma", handover.offer().current().milli());
      json.addProperty("phases", handover.offer().phases());
    }
    Handover.Trace trace = handover.trace();
    addIfKnown(json, "board_clock", trace.clock());
    addIfKnown(json, "board_counter_wh", trace.counterWh());
    json.addProperty("board_marked", trace.marked());
    json.addProperty("simplified_mode", trace.simplifiedMode());
    return json;
  }

  private static Handover readHandover(JsonObject json) {
    return new Handover(
        Duration.ofMillis(FormParts.count(json.get("age_ms"))),
        ifPresent(
            json,
            "offered_ma",
            milli -> new Handover.StandingOffer(amperes(milli), phases(json.get("phases")))),
        new Handover.Trace(
            ifPresent(json, "board_clock", JsonElement::getAsLong),
            ifPresent(json, "board_counter_wh", FormParts::number),
            json.get("board_marked").getAsBoolean(),
            json.get("simplified_mode").getAsBoolean()));
  }

  private static Amperes amperes(JsonElement milli) {
    return new Amperes(Math.toIntExact(FormParts.count(milli)));
  }

  private static int phases(JsonElement json) {
    int phases = json.getAsInt();
    if (phases != 1 && phases != 3) {
      throw new IllegalArgumentException(json + " phases");
    }
    return phases;
  }
}
