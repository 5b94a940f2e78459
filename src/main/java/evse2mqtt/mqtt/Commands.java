package evse2mqtt.mqtt;

import evse2mqtt.board.BoardMessage;
import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Controls;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Spelling;
import evse2mqtt.evse.Command;
import evse2mqtt.evse.Info;
import evse2mqtt.evse.Request;
import evse2mqtt.evse.Request.Precedence;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The table of commands. */
public final class Commands {
  static final String DEFAULT_SOURCE = "mqtt";

  private static final double MAX_WH = 10_000_000;

  /** Checks a payload, off the control thread, and makes the command. */
  interface Parser {
    Command parse(Payload payload, String source) throws BadCommandException;
  }

  /** One row of the table. */
  public static final class Type {
    private final String name;
    private final String value;
    private final String effect;
    private final Parser parser;
    private @Nullable Ability needed;
    private boolean fightsEverest;
    private Predicate<Info> supported = info -> true;
    private Function<Payload, Precedence> precedence = payload -> Precedence.ORDINARY;

    private Type(String name, String value, String effect, Parser parser) {
      this.name = name;
      this.value = value;
      this.effect = effect;
      this.parser = parser;
    }

    private Type needs(Ability ability) {
      needed = ability;
      return onlyIf(info -> info.abilities().contains(ability));
    }

    private Type onlyIf(Predicate<Info> condition) {
      supported = condition;
      return this;
    }

    /** It decides what an EVerest that runs the sequence decides too. */
    private Type notUnderEverest() {
      fightsEverest = true;
      return this;
    }

    private boolean isSupported(Info info) {
      return supported.test(info) && !(fightsEverest && info.config().everest() != null);
    }

    private Optional<Answer> refusal(Controls controls) {
      return fightsEverest && controls.areWithEverest()
          ? Optional.of(
              Answer.refused(
                  "controlled_by_everest",
                  "EVerest runs this EVSE, and this command would fight it. Ask EVerest."))
          : Optional.ofNullable(needed).flatMap(controls::lacks).map(Answer::unsupported);
    }

    private Type with(Precedence other) {
      precedence = payload -> other;
      return this;
    }

    private Type withdrawsIfFalse() {
      precedence = payload -> payload.saidFalse() ? Precedence.WITHDRAWAL : Precedence.ORDINARY;
      return this;
    }

    public String name() {
      return name;
    }

    /** What it takes, in words; empty if nothing. */
    public String value() {
      return value;
    }

    public String effect() {
      return effect;
    }

    Request request(Payload payload, String source, Consumer<Answer> reply)
        throws BadCommandException {
      Command command = parser.parse(payload, source);
      Command ifAble =
          (evse, now, answer) ->
              refusal(evse.controls())
                  .ifPresentOrElse(answer, () -> command.run(evse, now, answer));
      return new Request(
          ifAble,
          precedence.apply(payload),
          payload.weight(),
          new Request.Wording(name, source, payload.asObject()),
          reply);
    }
  }

  public static final List<Type> ALL =
      List.of(
          new Type(
                  "set_current",
                  "A, per phase on AC",
                  "Sets the source's limit. Too little to charge with means pause.",
                  Commands::setCurrent)
              .needs(Ability.LIMIT),
          new Type(
                  "set_power",
                  "W",
                  "The same, divided by the nominal voltage and the connected phases; on DC, by the"
                      + " measured voltage.",
                  Commands::setPower)
              .needs(Ability.LIMIT),
          new Type("release", "", "Drops the source's limit.", Commands::release)
              .needs(Ability.LIMIT),
          new Type(
                  "set_enabled",
                  "boolean",
                  "Pauses or resumes; the session goes on. Resuming is refused while a fault is"
                      + " latched.",
                  Commands::setEnabled)
              .notUnderEverest()
              .needs(Ability.PAUSE)
              .withdrawsIfFalse(),
          new Type(
                  "authorize",
                  "a token",
                  "Permits one session, now or at a plug-in within `authorization_valid_s` or"
                      + " `ttl_s`.",
                  Commands::authorize)
              .notUnderEverest()
              .needs(Ability.AUTHORIZE),
          new Type(
                  "present_token",
                  "a token",
                  "Authorises if the token is on the local list; otherwise raises"
                      + " `token_presented`.",
                  Commands::presentToken)
              .notUnderEverest()
              .needs(Ability.AUTHORIZE),
          press(
                  "stop",
                  "Ends the session in good order. The next one needs a new plug-in.",
                  (evse, now) -> evse.controls().stop(now))
              .needs(Ability.CONTROL)
              .with(Precedence.WITHDRAWAL),
          new Type(
                  "emergency_stop",
                  "",
                  "Cuts power by the board's fastest means, ends the session, and latches until"
                      + " `clear_faults`.",
                  Commands::emergencyStop)
              .needs(Ability.CONTROL)
              .with(Precedence.EMERGENCY),
          new Type(
                  "set_phases",
                  "1 or 3",
                  "The whole change-over. With a car attached it needs `phase_change_with_car`.",
                  Commands::setPhases)
              .notUnderEverest()
              .needs(Ability.SWITCH_PHASES),
          new Type(
                  "set_energy_limit",
                  "Wh",
                  "Ends the running or next session at that energy. 0 removes the limit.",
                  Commands::setEnergyLimit)
              .needs(Ability.COUNT_ENERGY),
          new Type(
                  "set_available",
                  "boolean",
                  "Takes the EVSE out of service, which ends the session, or back in.",
                  Commands::setAvailable)
              .notUnderEverest()
              .needs(Ability.CONTROL)
              .withdrawsIfFalse(),
          press(
                  "unlock",
                  "Ends the session, and frees the plug once the power is off.",
                  (evse, now) -> evse.controls().unlock(now))
              .notUnderEverest()
              .needs(Ability.UNLOCK),
          press(
                  "replug",
                  "Wakes the car with an imitated unplug. The session goes on.",
                  (evse, now) -> evse.controls().replug())
              .notUnderEverest()
              .needs(Ability.REPLUG),
          press(
                  "reset",
                  "Reboots the board once the power is off. With a reset line, also one that is"
                      + " silent.",
                  (evse, now) -> evse.reset(now))
              .needs(Ability.RESET),
          press(
                  "clear_faults",
                  "An operator's word that latched faults are dealt with. An attached car may then"
                      + " charge again.",
                  (evse, now) -> evse.controls().clearFaults(now))
              .with(Precedence.ALL_CLEAR),
          press(
                  "start",
                  "Presses the CHAdeMO start button. `authorize` does that too.",
                  (evse, now) -> evse.controls().start())
              .needs(Ability.PRESS_START),
          new Type(
                  "set_discharge",
                  "A",
                  "Draws up to that from the vehicle, for this session or for `ttl_s`. 0 charges"
                      + " again.",
                  Commands::setDischarge)
              .needs(Ability.DISCHARGE),
          new Type(
                  "set_output",
                  "boolean, or 0 to 100",
                  "Sets the digital output or LED that the last topic level names, as in"
                      + " `set_output/led1`.",
                  Commands::setOutput)
              .needs(Ability.SET_OUTPUTS),
          new Type(
              "get_sessions",
              "a session id, or 0",
              "Answers with up to 50 finished sessions after it, as `effective`: `{\"sessions\":"
                  + " [...], \"more\": false}`.",
              Commands::getSessions),
          new Type(
                  "board",
                  "`{\"message\", \"fields\"}`, or a line",
                  "Sends a raw message, as `decode` prints it. The Ctrl22 also takes a line, and"
                      + " its reply is `effective`. Needs `maintenance: true`.",
                  Commands::board)
              .onlyIf(info -> info.config().maintenance()));

  private Commands() {}

  /**
   * Makes a recorded command again.
   *
   * @param result gets its answer as it would be published
   */
  public static Optional<Request> reword(Request.Wording wording, Consumer<String> result) {
    Payload payload = Payload.of(wording.payload());
    Consumer<Answer> reply =
        answer ->
            result.accept(
                new Result(wording.name(), payload.id(), payload.understood(), answer).json());
    try {
      return Optional.of(named(wording.name()).request(payload, wording.source(), reply));
    } catch (BadCommandException e) {
      return Optional.empty();
    }
  }

  static Type named(String name) throws BadCommandException {
    for (Type type : ALL) {
      if (type.name.equals(name)) {
        return type;
      }
    }
    List<String> names = ALL.stream().map(Type::name).toList();
    throw new BadCommandException(
        "unknown_command",
        "There is no such command. "
            + Spelling.nearest(name, names)
                .map(near -> "Did you mean " + near + "?")
                .orElse("Use " + Kind.oneOf(names) + "."));
  }

  public static List<String> supportedBy(Info info) {
    return ALL.stream().filter(type -> type.isSupported(info)).map(Type::name).toList();
  }

  private static Type press(String name, String effect, Command.Prompt command) {
    return new Type(
        name,
        "",
        effect,
        (payload, source) -> {
          payload.requirePress();
          return command;
        });
  }

  private static Command.Prompt setCurrent(Payload payload, String source)
      throws BadCommandException {
    payload.allowOnly("ttl_s", "fallback_a", "phases");
    return setLimit(LimitPayload.current(payload, source));
  }

  private static Command.Prompt setPower(Payload payload, String source)
      throws BadCommandException {
    payload.allowOnly("ttl_s", "fallback_a");
    return setLimit(LimitPayload.power(payload, source));
  }

  private static Command.Prompt setLimit(Function<Moment, Limit> limit) {
    return (evse, now) -> evse.controls().setLimit(limit.apply(now), now);
  }

  private static Command.Prompt release(Payload payload, String source) throws BadCommandException {
    LimitPayload.checkSource(source);
    payload.requirePress();
    return (evse, now) -> evse.controls().release(source);
  }

  private static Command.Prompt emergencyStop(Payload payload, String source) {
    return (evse, now) -> evse.controls().emergencyStop(now);
  }

  private static Command.Prompt setEnabled(Payload payload, String source)
      throws BadCommandException {
    payload.allowOnly();
    boolean enabled = payload.flag();
    return (evse, now) -> evse.controls().setEnabled(enabled, now);
  }

  private static Command.Prompt setAvailable(Payload payload, String source)
      throws BadCommandException {
    payload.allowOnly();
    boolean available = payload.flag();
    return (evse, now) -> evse.controls().setAvailable(available, now);
  }

  private static Command.Prompt authorize(Payload payload, String source)
      throws BadCommandException {
    payload.allowOnly("ttl_s");
    String token = payload.token();
    Duration validity = payload.ttl();
    return (evse, now) -> evse.controls().authorize(token, validity, now);
  }

  private static Command.Prompt presentToken(Payload payload, String source)
      throws BadCommandException {
    payload.allowOnly();
    String token = payload.token();
    return (evse, now) -> evse.controls().presentToken(token, now);
  }

  private static Command.Prompt setPhases(Payload payload, String source)
      throws BadCommandException {
    payload.allowOnly();
    int phases = payload.phases();
    return (evse, now) -> evse.controls().setPhases(phases);
  }

  private static Command.Prompt setEnergyLimit(Payload payload, String source)
      throws BadCommandException {
    payload.allowOnly();
    double wh = payload.number(MAX_WH, "Wh");
    return (evse, now) -> evse.controls().setEnergyLimit(wh);
  }

  private static Command.Prompt setDischarge(Payload payload, String source)
      throws BadCommandException {
    payload.allowOnly("ttl_s");
    Amperes current = Amperes.of(payload.number(LimitPayload.MAX_A, "A"));
    Duration ttl = payload.ttl();
    return (evse, now) -> evse.controls().setDischarge(current, ttl, now);
  }

  private static Command.Prompt setOutput(Payload payload, String source)
      throws BadCommandException {
    payload.allowOnly();
    int percent = payload.percent();
    return (evse, now) -> evse.setOutput(source, percent);
  }

  private static Command.Prompt getSessions(Payload payload, String source)
      throws BadCommandException {
    payload.allowOnly();
    String after = payload.optionalText();
    return (evse, now) -> evse.sessionsAfter(after);
  }

  private static Command board(Payload payload, String source) throws BadCommandException {
    payload.allowOnly("message", "fields");
    BoardMessage message = payload.boardMessage();
    return (evse, now, reply) -> evse.sendToBoard(message, reply);
  }
}
