package evse2mqtt.integration.everest.station;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.station.StationWishes.Errand;
import evse2mqtt.integration.everest.EverestMessage;
import java.util.List;
import java.util.Map;

/** One of EVerest's two ways to watch and limit a station: its topics, and how to say things. */
sealed interface StationApi permits OlderApi, ConsumerApi {
  /** What a message from EVerest is about. */
  enum Subject {
    /** The older API's, which is also its sign of life. */
    PERIODIC_STATE,
    STATE,
    EVENT,
    METER,
    CAPABILITIES,
    ALLOTMENT,
    HEARTBEAT,
    LIMITS_HEARTBEAT,
    /** It is only shown. */
    OTHER
  }

  /** Every topic that is listened to. */
  Map<String, Subject> topics();

  /** The module ids, by the keys that name them. */
  Map<String, String> modules();

  EverestMessage limit(Amperes current);

  EverestMessage errand(Errand errand);

  /** Due every second. */
  List<EverestMessage> checks();

  /** Ask for what is not repeated unasked. */
  List<EverestMessage> questions();

  /**
   * Any command.
   *
   * @param fields as {@code decode} prints them
   */
  EverestMessage command(String name, JsonObject fields);

  /** Whether limits go to a module with a heartbeat of its own. */
  default boolean hasLimitsModule() {
    return topics().containsValue(Subject.LIMITS_HEARTBEAT);
  }
}
