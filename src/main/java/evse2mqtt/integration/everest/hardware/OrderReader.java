package evse2mqtt.integration.everest.hardware;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import evse2mqtt.charging.everest.Order;
import evse2mqtt.charging.everest.Order.Plain;
import evse2mqtt.charging.everest.Order.Subject;
import evse2mqtt.integration.everest.ApiModule;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.integration.everest.IdToken;
import evse2mqtt.json.Lenient;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes orders of EVerest's messages, under the names of every release. */
final class OrderReader {
  private static final double LONGEST_REPLUG_MS = 60_000;

  /** The releases send these no payload, and later ones {@code true}. */
  private static final Map<String, Order> WITHOUT_ARGUMENT =
      Map.of(
          "cp_state_X1", Plain.STEADY,
          "pwm_off", Plain.STEADY,
          "cp_state_F", Plain.STATE_F,
          "pwm_F", Plain.STATE_F,
          // No board can drive 0 V, as the capabilities say. F also forbids all power.
          "cp_state_E", Plain.STATE_F,
          "lock", Plain.LOCK,
          "unlock", Plain.UNLOCK);

  private static final Map<String, Order> PHASES =
      Map.of("SinglePhase", Plain.ONE_PHASE, "ThreePhases", Plain.THREE_PHASES);

  /** A message of a known name whose payload makes no sense. */
  static final class UnreadableException extends Exception {
    private static final long serialVersionUID = 1;

    UnreadableException(String expected) {
      super(expected);
    }
  }

  private OrderReader() {}

  /**
   * Empty for what asks for nothing here. That includes {@code ac_overcurrent_limit}, which drops
   * seconds before the duty does, and {@code self_test}, which no board can be told to run.
   */
  static Optional<Order> ofBoard(ApiModule board, String name, EverestMessage message)
      throws UnreadableException {
    JsonElement json = message.json();
    return Optional.ofNullable(
        switch (name) {
          case "heartbeat" -> heartbeat(json);
          case "enable" -> need(Lenient.flag(json), "true or false") ? Plain.ENABLE : Plain.DISABLE;
          case "pwm_on" -> new Order.Pwm(number(json, 100));
          case "allow_power_on" ->
              need(Lenient.flag(json, "allow_power_on"), "an object with allow_power_on")
                  ? Plain.ALLOW_POWER
                  : Plain.FORBID_POWER;
          case "ac_switch_three_phases_while_charging" ->
              need(PHASES.get(String.valueOf(Lenient.text(json))), "SinglePhase or ThreePhases");
          case "evse_replug" ->
              new Order.Replug(Duration.ofMillis((long) number(json, LONGEST_REPLUG_MS)));
          case "reset" -> new Order.Request(Subject.RESET_RCD, replyTo(board, message), null);
          default -> WITHOUT_ARGUMENT.get(name);
        });
  }

  /** Empty for the heartbeat: the board's is the one that power depends on. */
  static Optional<Order> ofMeter(ApiModule meter, String name, EverestMessage message)
      throws UnreadableException {
    JsonElement argument = Lenient.at(message.json(), "payload");
    if (name.equals("start_transaction")) {
      need(Lenient.text(argument, "transaction_id"), "a request with a transaction_id");
      String token = IdToken.fitted(Lenient.text(argument, "identification_data"));
      return Optional.of(
          new Order.Request(Subject.START_TRANSACTION, replyTo(meter, message), token));
    }
    if (name.equals("stop_transaction")) {
      boolean all = need(Lenient.text(argument), "a request with a transaction's id").isEmpty();
      return Optional.of(
          new Order.Request(
              all ? Subject.STOP_ALL_TRANSACTIONS : Subject.STOP_TRANSACTION,
              replyTo(meter, message),
              null));
    }
    return Optional.empty();
  }

  private static Order heartbeat(JsonElement json) {
    Double count = Lenient.number(json);
    return new Order.Heartbeat(count == null ? null : count.longValue());
  }

  static @Nullable String replyTo(ApiModule module, EverestMessage request) {
    EverestMessage reply = module.reply(request, JsonNull.INSTANCE);
    return reply == null ? null : reply.topic();
  }

  private static double number(JsonElement json, double most) throws UnreadableException {
    Double number = Lenient.number(json);
    return need(
        number != null && number >= 0 && number <= most ? number : null,
        "a number from 0 to " + (long) most);
  }

  private static <T> T need(@Nullable T value, String expected) throws UnreadableException {
    if (value == null) {
      throw new UnreadableException(expected);
    }
    return value;
  }
}
