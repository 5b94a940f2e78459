package evse2mqtt.integration.everest.station;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.station.StationWishes.Errand;
import evse2mqtt.integration.everest.EverestMessage;
import java.util.List;
import java.util.Map;

/**
 * The module {@code API}, which answers nothing and repeats its state every second.
 *
 * @param evse the module id of the EvseManager
 */
record OlderApi(String evse) implements StationApi {
  @Override
  public Map<String, Subject> topics() {
    return Map.of(
        topic("var/session_info"), Subject.PERIODIC_STATE,
        topic("var/powermeter"), Subject.METER,
        topic("var/hardware_capabilities"), Subject.CAPABILITIES,
        topic("var/limits"), Subject.ALLOTMENT,
        topic("var/ev_info"), Subject.OTHER,
        topic("var/selected_protocol"), Subject.OTHER);
  }

  @Override
  public Map<String, String> modules() {
    return Map.of(EverestStation.EVSE.key(), evse);
  }

  @Override
  public EverestMessage limit(Amperes current) {
    return command("set_limit_amps", String.valueOf(current.value()));
  }

  @Override
  public EverestMessage errand(Errand errand) {
    return switch (errand) {
      case EMERGENCY_STOP, STOP -> command("stop_charging", "");
      case PAUSE -> command("pause_charging", "");
      case RESUME -> command("resume_charging", "");
      case UNLOCK -> command("force_unlock", "1");
      case DISABLE -> vote("Disable");
      case ENABLE -> vote("Unassigned");
    };
  }

  private EverestMessage vote(String state) {
    return command(
        "enable_disable",
        """
        {"connector_id":1,"source":"LocalAPI","state":"%s","priority":100}\
        """
            .formatted(state));
  }

  @Override
  public List<EverestMessage> checks() {
    return List.of();
  }

  @Override
  public List<EverestMessage> questions() {
    return List.of();
  }

  @Override
  public EverestMessage command(String name, JsonObject fields) {
    JsonElement bare = fields.get(StationProtocol.BARE);
    if (bare instanceof JsonPrimitive value) {
      return command(name, value.getAsString());
    }
    return command(name, fields.isEmpty() ? "" : fields.toString());
  }

  private EverestMessage command(String name, String payload) {
    return new EverestMessage(topic("cmd/" + name), payload);
  }

  private String topic(String name) {
    return "everest_api/" + evse + "/" + name;
  }
}
