package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Stored;
import evse2mqtt.integration.ocpp.point.Connector.Grant;
import evse2mqtt.integration.ocpp.smart.Profile;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;

/**
 * The remote starts that came with a profile and have no transaction yet. The bridge's
 * authorisation outlasts our restart, so the profile must too.
 */
final class Grants extends Stored {
  private final Station station;
  private Map<String, Grant> byEvse = Map.of();

  Grants(Station station) {
    super("grants");
    this.station = station;
  }

  /** Hands the stored ones to their connectors. */
  void resume() {
    for (Connector connector : station.connectors()) {
      Grant stored = byEvse.get(connector.evse().name());
      if (stored != null) {
        connector.resume(stored);
      }
    }
  }

  void step() {
    var present = new TreeMap<String, Grant>();
    for (Connector connector : station.connectors()) {
      Grant grant = connector.grant();
      if (grant != null && grant.profile() != null) {
        present.put(connector.evse().name(), grant);
      }
    }
    if (!present.equals(byEvse)) {
      byEvse = present;
      markChanged();
    }
  }

  @Override
  public JsonObject json() {
    return object(
        "grants", byEvse.entrySet().stream().map(e -> json(e.getKey(), e.getValue())).toList());
  }

  private static JsonObject json(String evse, Grant grant) {
    return object(
        "evse", evse,
        "id_tag", grant.idTag(),
        "parent_id_tag", grant.parent(),
        "profile", requireNonNull(grant.profile()).json(),
        "valid_s", grant.valid().toSeconds());
  }

  @Override
  public void restore(Fields json) {
    var stored = new TreeMap<String, Grant>();
    for (Fields grant : json.list("grants", Fields::fields)) {
      stored.put(
          grant.text("evse"),
          new Grant(
              grant.text("id_tag"),
              grant.optional("parent_id_tag", Fields::text),
              Profile.stored(grant.fields("profile")),
              Duration.ofSeconds(grant.integer("valid_s"))));
    }
    byEvse = stored;
  }
}
