package evse2mqtt.capture;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import evse2mqtt.board.Blueprint;
import evse2mqtt.board.VehicleData;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Session;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Request;
import evse2mqtt.store.Saved;
import java.util.List;

/** A capture is made to be passed on, and a token opens the charger. So it holds none. */
final class Redaction {
  private static final String LISTED = "listed-token";
  static final String OTHER = "other-token";

  private Redaction() {}

  /** The ids of vehicles stay, since the frames have them anyway. */
  static JsonObject settings(JsonObject settings, ChargerRules.Access access) {
    JsonObject redacted = settings.deepCopy();
    var tokens = new JsonArray();
    tokens.add(LISTED);
    if (settings.has("power_stage")) {
      access.tokens().stream().filter(VehicleData::isId).forEach(tokens::add);
    }
    if (!settings.has("everest")) {
      redacted.add("tokens", tokens);
    }
    return redacted;
  }

  /** Whether the token is on the local list is all that the rules make of it. */
  static Request.Wording command(Request.Wording command, ChargerRules.Access access) {
    if (!command.name().matches("authorize|present_token")) {
      return command;
    }
    JsonObject payload = command.payload().deepCopy();
    payload.addProperty(
        "value", access.lists(payload.get("value").getAsString().strip()) ? LISTED : OTHER);
    return new Request.Wording(command.name(), command.source(), payload);
  }

  static Input received(Input input, Blueprint board) {
    return input instanceof Input.Received received
        ? new Input.Received(board.withoutTokens(received.bytes(), OTHER))
        : input;
  }

  static Saved saved(Saved saved) {
    Memory memory = saved.memory();
    Session last = memory.session();
    Session session =
        last == null || last.token() == null
            ? last
            : new Session(
                last.evse(),
                last.number(),
                OTHER,
                last.startedAt(),
                last.meterStartWh(),
                last.meterLatestWh(),
                last.exportedWh(),
                last.end());
    return saved.with(memory.withSession(session)).withUndelivered(List.of());
  }
}
