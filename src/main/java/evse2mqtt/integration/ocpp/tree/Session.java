package evse2mqtt.integration.ocpp.tree;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import com.google.gson.JsonObject;
import evse2mqtt.config.Names;
import evse2mqtt.integration.ocpp.json.Fields;
import java.time.Instant;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A session, as {@code <evse>/session} and {@code get_sessions} tell it. */
public record Session(
    String id,
    @Nullable String token,
    Instant startedAt,
    @Nullable Instant endedAt,
    @Nullable Double meterStartWh,
    @Nullable Double meterStopWh,
    @Nullable Double energyWh,
    @Nullable String stopReason) {
  private static final Pattern ID = Pattern.compile(Names.LEVEL + "-\\d{1,18}");
  private static final int MAX_TEXT = 64;

  public static Session of(Fields json) {
    if (!ID.matcher(json.text("id")).matches()) {
      throw Fields.badValue("id", "a name and a number");
    }
    return new Session(
        json.text("id"),
        json.has("token") ? json.text("token", MAX_TEXT) : null,
        json.time("started_at"),
        json.optional("ended_at", Fields::time),
        json.optional("meter_start_wh", Fields::number),
        json.optional("meter_stop_wh", Fields::number),
        json.optional("energy_wh", Fields::number),
        json.has("stop_reason") ? json.text("stop_reason", MAX_TEXT) : null);
  }

  public JsonObject json() {
    return object(
        "id", id,
        "token", token,
        "started_at", startedAt,
        "ended_at", endedAt,
        "meter_start_wh", meterStartWh,
        "meter_stop_wh", meterStopWh,
        "energy_wh", energyWh,
        "stop_reason", stopReason);
  }

  public long number() {
    return Long.parseLong(id.substring(id.lastIndexOf('-') + 1));
  }

  public boolean hasEnded() {
    return endedAt != null;
  }

  /**
   * The id alone does not tell, since a bridge that has lost its data counts from 1 again. Nor does
   * the start, which moves when the bridge's clock is set.
   */
  public boolean isSameAs(@Nullable Session earlier) {
    if (earlier == null || !id.equals(earlier.id) || !Objects.equals(token, earlier.token)) {
      return false;
    }
    if (startedAt.equals(earlier.startedAt)) {
      return true;
    }
    return earlier.hasEnded()
        ? !hasEnded() && !startedAt.isAfter(earlier.endedAt) && hasTheMeterOf(earlier)
        : hasTheMeterOf(earlier);
  }

  private boolean hasTheMeterOf(Session earlier) {
    return earlier.meterStartWh == null || earlier.meterStartWh.equals(meterStartWh);
  }
}
