package evse2mqtt.integration.everest.station;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.station.StationWishes.Errand;
import evse2mqtt.integration.everest.ApiModule;
import evse2mqtt.integration.everest.EverestMessage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The versioned API: one module that tells and takes requests, and one that takes limits. */
record ConsumerApi(ApiModule manager, ApiModule limits) implements StationApi {
  /** Dated long ago, so that it is in force however far the two clocks are apart. */
  private static final String SCHEDULE =
      """
      {"schedule_import":[{"timestamp":"2020-01-01T00:00:00.000Z","limits_to_root":{},\
      "limits_to_leaves":{"ac_max_current_A":{"value":%s,"source":"evse2mqtt"}}}],\
      "schedule_export":[],"schedule_setpoints":[]}\
      """;

  private static final String VOTE =
      """
      {"connector_id":1,"source":\
      {"enable_source":"LocalAPI","enable_state":"%s","enable_priority":100}}\
      """;

  private static final String SET_LIMITS = "set_external_limits";
  private static final List<String> ASKED =
      List.of("session_info", "hw_capabilities", "enforced_limits");
  private static final Map<String, Subject> SUBJECTS =
      Map.of(
          "heartbeat", Subject.HEARTBEAT,
          "session_info", Subject.STATE,
          "session_event", Subject.EVENT,
          "powermeter", Subject.METER,
          "hw_capabilities", Subject.CAPABILITIES,
          "enforced_limits", Subject.ALLOTMENT,
          "ev_info", Subject.OTHER,
          "selected_protocol", Subject.OTHER,
          "reply/evse2mqtt", Subject.OTHER);

  ConsumerApi(String manager, String limits) {
    this(
        new ApiModule("evse_manager_consumer", manager),
        new ApiModule("external_energy_limits_consumer", limits));
  }

  @Override
  public Map<String, Subject> topics() {
    var topics = new HashMap<String, Subject>();
    SUBJECTS.forEach(
        (name, subject) -> {
          topics.put(manager.e2m(name), subject);
          if (ASKED.contains(name)) {
            topics.put(manager.e2m("reply/" + answerTo(name)), subject);
          }
        });
    topics.put(limits.e2m("heartbeat"), Subject.LIMITS_HEARTBEAT);
    return topics;
  }

  @Override
  public Map<String, String> modules() {
    return Map.of(
        EverestStation.MANAGER.key(), manager.id(), EverestStation.LIMITS.key(), limits.id());
  }

  @Override
  public EverestMessage limit(Amperes current) {
    return new EverestMessage(limits.m2e(SET_LIMITS), SCHEDULE.formatted(current.value()));
  }

  @Override
  public EverestMessage errand(Errand errand) {
    return switch (errand) {
      case EMERGENCY_STOP -> request("stop_transaction", "{\"reason\":\"EmergencyStop\"}");
      case STOP -> request("stop_transaction", "{\"reason\":\"Remote\"}");
      case PAUSE -> request("pause_charging", null);
      case RESUME -> request("resume_charging", null);
      case UNLOCK -> request("force_unlock", "1");
      case DISABLE -> request("enable_disable", VOTE.formatted("Disable"));
      case ENABLE -> request("enable_disable", VOTE.formatted("Unassigned"));
    };
  }

  /** Its answer is only shown: whether an errand is done is judged by the state. */
  private EverestMessage request(String name, @Nullable String argument) {
    return manager.request(
        name, "evse2mqtt", argument == null ? null : JsonParser.parseString(argument));
  }

  @Override
  public List<EverestMessage> checks() {
    return List.of(manager.check(), limits.check());
  }

  /** Releases up to 2026.02 do not listen to these. */
  @Override
  public List<EverestMessage> questions() {
    return ASKED.stream()
        .map(name -> manager.request(name + "/get", answerTo(name), null))
        .toList();
  }

  private static String answerTo(String question) {
    return "evse2mqtt-" + question;
  }

  @Override
  public EverestMessage command(String name, JsonObject fields) {
    if (name.equals(SET_LIMITS)) {
      return EverestMessage.of(limits.m2e(name), fields);
    }
    return request(name, fields.has("payload") ? fields.get("payload").toString() : null);
  }
}
