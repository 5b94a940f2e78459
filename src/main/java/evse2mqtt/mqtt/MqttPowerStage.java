package evse2mqtt.mqtt;

import static evse2mqtt.mqtt.Json.flag;
import static evse2mqtt.mqtt.Json.number;
import static evse2mqtt.mqtt.Json.whole;
import static evse2mqtt.mqtt.Json.word;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.stage.PowerStage;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A power stage that is another program on the broker. Its feedback names the last setpoint that it
 * saw, which is how its age is known without a shared clock.
 */
public final class MqttPowerStage implements PowerStage {
  /** More than the longest timeout's worth. */
  private static final int REMEMBERED = 128;

  private static final int MAX_FAULT_CHARACTERS = 200;
  private static final double BEYOND_ANY_CHARGER = 100_000;

  /** A setpoint as it is published. */
  public record Numbered(long seq, Setpoint setpoint) {}

  public static final Shape<Numbered> SETPOINT =
      Shape.<Numbered>of()
          .key(
              "seq",
              "integer",
              "Rises by one. Each run of the bridge begins at another number.",
              n -> whole(n.seq()))
          .key(
              "mode",
              "text",
              "`off`, `standby`, `insulation_test`, `discharge`, `precharge` or `transfer`.",
              n -> word(n.setpoint().mode()))
          .key(
              "voltage_v",
              "number",
              "The target; in `transfer`, the ceiling.",
              n -> number(n.setpoint().voltageV()))
          .key(
              "current_a",
              "number",
              "The ceiling; in `transfer`, the target. Negative flows out of the vehicle.",
              n -> number(n.setpoint().currentA()))
          .key(
              "contactors_closed",
              "boolean",
              "For a stage with output contactors.",
              n -> flag(n.setpoint().contactorsClosed()))
          .key(
              "valid_for_ms",
              "integer",
              "With no newer setpoint by then, the stage must switch off.",
              n -> whole(n.setpoint().validFor().toMillis()));

  private final String topic;
  private final Consumer<Outgoing> out;
  private final LongSupplier millis;
  private final long[] sentAtMillis = new long[REMEMBERED];
  private final long firstSeq;
  private long nextSeq;
  private long newestAnswered;
  private Consumer<Feedback> listener = feedback -> {};

  /**
   * @param firstSeq unlike that of the last run, so that feedback from then cannot pass for fresh
   */
  public MqttPowerStage(
      String base, String evse, Consumer<Outgoing> out, LongSupplier millis, long firstSeq) {
    topic = Topic.SETPOINT.under(base, evse);
    this.out = out;
    this.millis = millis;
    this.firstSeq = firstSeq;
    nextSeq = firstSeq;
  }

  @Override
  public synchronized void start(Consumer<Feedback> listener) {
    this.listener = listener;
  }

  @Override
  public synchronized void apply(Setpoint setpoint) {
    var numbered = new Numbered(nextSeq++, setpoint);
    sentAtMillis[(int) (numbered.seq() % REMEMBERED)] = millis.getAsLong();
    out.accept(
        new Outgoing(topic, Topic.SETPOINT.delivery(), () -> SETPOINT.write(numbered).toString()));
  }

  /** Feedback to a setpoint that is not a recent one proves nothing, unless it tells of trouble. */
  public synchronized void hear(Incoming message) {
    if (message.replayed()) {
      return;
    }
    try {
      Payload payload = Payload.of(message.payload());
      JsonObject json = payload.asObject();
      require(!payload.isDefective(), "is not valid JSON of up to 4096 bytes and 8 levels");
      Double seq = optionalNumber(json, "seq", true, Long.MAX_VALUE);
      boolean recent =
          seq != null
              && seq >= Math.max(Math.max(firstSeq, newestAnswered), nextSeq - REMEMBERED)
              && seq < nextSeq;
      Feedback.Reading reading =
          read(
              json,
              Duration.ofMillis(
                  recent
                      ? millis.getAsLong()
                          - sentAtMillis[(int) (requireNonNull(seq).longValue() % REMEMBERED)]
                      : 0));
      if (recent) {
        newestAnswered = requireNonNull(seq).longValue();
        listener.accept(reading);
      } else if (reading.fault() != null) {
        listener.accept(
            new Feedback.Malformed("names no recent setpoint, and reports: " + reading.fault()));
      }
    } catch (BadCommandException e) {
      listener.accept(new Feedback.Malformed(e.answer().message()));
    }
  }

  private static Feedback.Reading read(JsonObject json, Duration age) throws BadCommandException {
    require(
        json.get("ready") instanceof JsonPrimitive ready && ready.isBoolean(),
        "needs ready as true or false");
    Double voltageV = optionalNumber(json, "voltage_v", true, BEYOND_ANY_CHARGER);
    Double currentA = optionalNumber(json, "current_a", true, BEYOND_ANY_CHARGER);
    require(
        voltageV != null && currentA != null, "needs voltage_v and current_a as numbers, not null");
    return new Feedback.Reading(
        json.get("ready").getAsBoolean(),
        requireNonNull(voltageV),
        requireNonNull(currentA),
        optionalNumber(json, "insulation_kohm", true, Double.MAX_VALUE),
        optionalNumber(json, "temperature_c", false, BEYOND_ANY_CHARGER),
        fault(json.get("fault")),
        age);
  }

  private static @Nullable Double optionalNumber(
      JsonObject json, String key, boolean required, double most) throws BadCommandException {
    JsonElement value = json.get(key);
    require(value != null || !required, "lacks " + key);
    if (value == null || value.isJsonNull()) {
      return null;
    }
    require(
        value instanceof JsonPrimitive number
            && number.isNumber()
            && Math.abs(number.getAsDouble()) <= most,
        "has no plausible number in " + key);
    return value.getAsDouble();
  }

  /** Anything but nothing is a fault, whatever its type. */
  private static @Nullable String fault(@Nullable JsonElement value) {
    String text =
        value == null ? "" : value.isJsonPrimitive() ? value.getAsString() : value.toString();
    if (text.matches("|null|false")) {
      return null;
    }
    return Printable.of(text, MAX_FAULT_CHARACTERS);
  }

  private static void require(boolean condition, String defect) throws BadCommandException {
    if (!condition) {
      throw BadCommandException.badValue(defect);
    }
  }
}
