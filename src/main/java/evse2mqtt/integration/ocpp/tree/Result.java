package evse2mqtt.integration.ocpp.tree;

import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.json.Fields;

/**
 * The answer to a command.
 *
 * @param taken it was applied or limited; false also if no answer came
 */
public record Result(boolean taken, String message, Fields json) {
  static final Result NONE =
      new Result(
          false,
          "There is no answer. Check that the bridge runs, and that our broker user has the role"
              + " ocpp.",
          new Fields(new JsonObject()));

  public boolean isAnswer() {
    return !equals(NONE);
  }

  static Result of(Fields json) {
    return new Result(!json.text("outcome").equals("refused"), json.text("message"), json);
  }
}
