package evse2mqtt.capture;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.dc.Capacity;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Journal;
import evse2mqtt.evse.Request;
import evse2mqtt.store.StoredForm;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Format 1 of a capture: one JSON object a line. It is spelt out, because people keep these files.
 */
final class CaptureForm {
  private static final int FORMAT = 1;
  private static final String HEADER_START = "{\"capture\":";
  private static final long MAX_MILLIS = TimeUnit.DAYS.toMillis(100 * 365);
  private static final Map<String, Input.Signal> SIGNALS =
      Map.of(
          "start",
          Input.Signal.START,
          "opened",
          Input.Signal.LINK_OPENED,
          "shut_down",
          Input.Signal.SHUT_DOWN,
          "finish",
          Input.Signal.FINISH);

  private CaptureForm() {}

  static JsonObject write(Entry entry) {
    var json = new JsonObject();
    if (entry instanceof Entry.Header header) {
      json.addProperty("capture", FORMAT);
      json.addProperty("ms", millis(header.at()));
      json.addProperty("at", header.at().wall().toString());
      json.addProperty("evse", header.evse());
      json.add("settings", header.settings());
      json.addProperty("reset_line", header.resetLine());
      json.add("state", StoredForm.write(header.before().saved()));
      var recap = new JsonArray();
      header.before().recap().forEach(frame -> recap.add(HexFormat.of().formatHex(frame)));
      json.add("recap", recap);
    } else if (entry instanceof Entry.Happened happened) {
      json.addProperty("ms", happened.millis());
      writeInput(happened.input(), json);
    } else if (entry instanceof Entry.Told told) {
      json.addProperty("ms", told.millis());
      json.addProperty("command", told.command().name());
      json.addProperty("source", told.command().source());
      json.add("payload", told.command().payload());
    } else if (entry instanceof Entry.Sent sent) {
      json.addProperty("tx", sent.hex());
    } else {
      json.addProperty("gap", ((Entry.Gap) entry).entries());
    }
    return json;
  }

  /** A step, which most entries are, is just its time. */
  private static void writeInput(Input input, JsonObject json) {
    if (input instanceof Input.Received received) {
      json.addProperty("rx", HexFormat.of().formatHex(received.bytes()));
    } else if (input instanceof Input.Fed fed) {
      writeFeedback(fed.feedback(), json);
    } else if (input instanceof Input.Ordered ordered) {
      OrderForm.write(ordered.order(), json);
    } else if (input instanceof Input.Shared shared) {
      json.add("share", StoredForm.writeLimit(shared.limit()));
      json.addProperty("one_phase", shared.limit().onePhase());
    } else if (input instanceof Input.LinkLost lost) {
      json.addProperty("lost", lost.cause());
    } else if (input instanceof Input.ResetEnded reset) {
      json.addProperty("reset_failure", reset.failure());
    }
    SIGNALS.forEach(
        (word, signal) -> {
          if (signal == input) {
            json.addProperty("signal", word);
          }
        });
  }

  /**
   * @throws RuntimeException of any kind, for a line that is no entry
   */
  static Entry read(JsonObject json) {
    if (json.has("tx")) {
      // Through bytes, since a warning prints it.
      byte[] sent = HexFormat.of().parseHex(json.get("tx").getAsString());
      return new Entry.Sent(HexFormat.of().formatHex(sent));
    }
    if (json.has("gap")) {
      return new Entry.Gap(json.get("gap").getAsLong());
    }
    long millis = json.get("ms").getAsLong();
    if (millis < 0 || millis > MAX_MILLIS) {
      throw new IllegalArgumentException("ms");
    }
    if (json.has("capture")) {
      String evse = json.get("evse").getAsString();
      return new Entry.Header(
          new Moment(
              TimeUnit.MILLISECONDS.toNanos(millis), Instant.parse(json.get("at").getAsString())),
          evse,
          json.get("settings").getAsJsonObject(),
          json.get("reset_line").getAsBoolean(),
          new Journal.Before(
              StoredForm.read(evse, json.getAsJsonObject("state")),
              json.getAsJsonArray("recap").asList().stream()
                  .map(hex -> HexFormat.of().parseHex(hex.getAsString()))
                  .toList()));
    }
    if (json.has("command")) {
      return new Entry.Told(
          millis,
          new Request.Wording(
              json.get("command").getAsString(),
              json.get("source").getAsString(),
              json.get("payload").getAsJsonObject()));
    }
    return new Entry.Happened(millis, readInput(json));
  }

  private static Input readInput(JsonObject json) {
    if (json.has("rx")) {
      return new Input.Received(HexFormat.of().parseHex(json.get("rx").getAsString()));
    }
    if (json.has("feedback")) {
      return new Input.Fed(readFeedback(json.get("feedback")));
    }
    if (json.has(OrderForm.KEY)) {
      return new Input.Ordered(OrderForm.read(json));
    }
    if (json.has("share")) {
      Limit.Amount amount = StoredForm.readLimit(json.getAsJsonObject("share")).amount();
      return new Input.Shared(
          new Limit(Limit.CIRCUIT, amount, null, json.get("one_phase").getAsBoolean()), () -> {});
    }
    if (json.has("lost")) {
      return new Input.LinkLost(json.get("lost").getAsString());
    }
    if (json.has("reset_failure")) {
      JsonElement failure = json.get("reset_failure");
      return new Input.ResetEnded(failure.isJsonNull() ? null : failure.getAsString());
    }
    return json.size() == 1
        ? Input.Signal.STEP
        : requireNonNull(SIGNALS.get(json.get("signal").getAsString()));
  }

  private static void writeFeedback(Feedback feedback, JsonObject json) {
    if (!(feedback instanceof Feedback.Reading reading)) {
      json.addProperty("feedback", ((Feedback.Malformed) feedback).defect());
      return;
    }
    var values = new JsonObject();
    values.addProperty("ready", reading.ready());
    values.addProperty("voltage_v", reading.voltageV());
    values.addProperty("current_a", reading.currentA());
    values.addProperty("insulation_kohm", reading.insulationKohm());
    values.addProperty("temperature_c", reading.temperatureC());
    values.addProperty("fault", reading.fault());
    values.addProperty("age_ms", reading.age().toMillis());
    Capacity capacity = reading.capacity();
    if (capacity != null) {
      values.addProperty("max_voltage_v", capacity.maxVoltageV());
      values.addProperty("min_current_a", capacity.minCurrentA());
      values.addProperty("max_current_a", capacity.maxCurrentA());
      values.addProperty("max_power_w", capacity.maxPowerW());
      values.addProperty("max_discharge_a", capacity.maxDischargeA());
    }
    json.add("feedback", values);
  }

  private static Feedback readFeedback(JsonElement json) {
    if (!(json instanceof JsonObject values)) {
      return new Feedback.Malformed(json.getAsString());
    }
    return new Feedback.Reading(
        values.get("ready").getAsBoolean(),
        values.get("voltage_v").getAsDouble(),
        values.get("current_a").getAsDouble(),
        values.get("insulation_kohm") instanceof JsonPrimitive kohm ? kohm.getAsDouble() : null,
        values.get("temperature_c") instanceof JsonPrimitive celsius ? celsius.getAsDouble() : null,
        values.get("fault") instanceof JsonPrimitive fault ? fault.getAsString() : null,
        Duration.ofMillis(values.get("age_ms").getAsInt()),
        values.has("max_voltage_v") ? readCapacity(values) : null);
  }

  private static Capacity readCapacity(JsonObject values) {
    return new Capacity(
        values.get("max_voltage_v").getAsDouble(),
        values.get("min_current_a").getAsDouble(),
        values.get("max_current_a").getAsDouble(),
        values.get("max_power_w").getAsDouble(),
        values.get("max_discharge_a").getAsDouble());
  }

  /** A crash may have cut it short anywhere. */
  static boolean mayBeHeader(String line) {
    return !line.isEmpty() && (line.startsWith(HEADER_START) || HEADER_START.startsWith(line));
  }

  static boolean isNewer(JsonObject json) {
    return json.has("capture") && json.get("capture").getAsInt() > FORMAT;
  }

  static long millis(Moment moment) {
    return TimeUnit.NANOSECONDS.toMillis(moment.monotonicNanos());
  }
}
