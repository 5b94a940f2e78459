package evse2mqtt.integration.ocpp.rpc;

import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.json.Fields;
import java.util.function.Consumer;

/**
 * A request to the backend.
 *
 * @param answered may throw a violation, which counts as a refusal
 * @param lateAnswerCounts an answer is still wanted after the call has timed out
 */
public record Call(
    String action,
    JsonObject payload,
    Consumer<Fields> answered,
    Consumer<Failure> failed,
    boolean lateAnswerCounts) {
  public enum Failure {
    REFUSED,
    TIMED_OUT,
    DISCONNECTED
  }

  /** One whose outcome changes nothing. */
  public static Call notice(String action, JsonObject payload) {
    return new Call(action, payload, answer -> {}, failure -> {}, false);
  }
}
