package evse2mqtt.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.charging.Moment;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.evse.BareEvse;
import evse2mqtt.evse.Evse;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Journal;
import evse2mqtt.mqtt.CommandRouter;
import evse2mqtt.mqtt.Commands;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.MqttPowerStage;
import evse2mqtt.mqtt.Outgoing;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One message from the broker, as a command and as a power stage's feedback. After the byte that
 * selects the board come the topic below {@code command/}, a space, and the payload.
 */
final class CommandsFuzzTarget implements FuzzTarget {
  private static final List<String> PAYLOADS =
      List.of("1", "ON", "{\"value\": \"card\", \"ttl_s\": 60, \"id\": [7]}");
  private static final List<String> MESSAGES =
      List.of(
          "set_current/solar {\"value\": 10.5, \"ttl_s\": 60, \"fallback_a\": 6, \"id\": \"a\"}",
          "set_output/led1 50",
          "get_sessions garage-1",
          "board smaxcur=160",
          "board {\"message\": \"reset\", \"fields\": {\"reset\": true}}",
          "board {\"message\": \"Inquiry\", \"fields\": {\"packet_id\": 10}}",
          "board {\"message\": \"Power_Modules_Status\", \"fields\": {\"Present_Voltage\": 1}}",
          "feedback {\"seq\": 0, \"ready\": true, \"voltage_v\": 400, \"current_a\": -1.5,"
              + " \"insulation_kohm\": null, \"temperature_c\": 40, \"fault\": \"hot\"}");
  private static final Moment NOW = new Moment(0, Instant.EPOCH);

  private final List<EvseConfig> boards =
      Stream.of("v2", "adi-acevse:usual", "ctrl22:1.5", "charge-control-y:0.3.1", "advantics:v3")
          .map(variant -> BareEvse.config(variant, "maintenance: true; tokens: [card]"))
          .toList();

  @Override
  public List<byte[]> seeds() {
    Stream<String> everyCommand =
        Commands.ALL.stream().flatMap(type -> PAYLOADS.stream().map(p -> type.name() + " " + p));
    return Stream.concat(everyCommand, MESSAGES.stream())
        .flatMap(
            message ->
                IntStream.range(0, boards.size())
                    .mapToObj(board -> Selected.join(board, message.getBytes(UTF_8))))
        .toList();
  }

  @Override
  public void take(byte[] input) {
    byte[] rest = Selected.rest(input);
    int space = (int) IntStream.range(0, rest.length).takeWhile(i -> rest[i] != ' ').count();
    var message =
        new Incoming(
            "base/garage/command/" + new String(rest, 0, space, UTF_8),
            Arrays.copyOfRange(rest, Math.min(space + 1, rest.length), rest.length),
            false,
            null,
            null);

    Evse<?, ?> evse =
        BareEvse.of(Selected.among(boards, input), Journal.NONE, Oracles::requirePublishable);
    evse.take(Input.Signal.START, NOW);
    evse.take(Input.Signal.LINK_OPENED, NOW);
    var answers = new ArrayList<Outgoing>();
    var target =
        new CommandRouter.Target(
            request -> evse.take(new Input.Commanded(request), NOW), null, null);
    new CommandRouter("base", Map.of("garage", target), answers::add).accept(message);
    feedback(message).forEach(heard -> evse.take(new Input.Fed(heard), NOW));
    evse.take(Input.Signal.FINISH, NOW);

    Oracles.require(answers.size() == 1, answers.size() + " answers");
    Oracles.requirePublishable(answers.get(0));
  }

  private static List<Feedback> feedback(Incoming message) {
    var heard = new ArrayList<Feedback>();
    var stage = new MqttPowerStage("base", "garage", setpoint -> {}, () -> 0, 0);
    stage.start(heard::add);
    stage.apply(new Setpoint(Setpoint.Mode.OFF, 0, 0, false, Duration.ofSeconds(1)));
    stage.hear(message);
    for (Feedback feedback : heard) {
      Oracles.require(Printable.is(feedback.toString()), feedback);
      if (feedback instanceof Feedback.Reading reading) {
        Oracles.require(Double.isFinite(reading.voltageV() * reading.currentA()), reading);
      }
    }
    return heard;
  }
}
