package evse2mqtt.config;

import com.google.gson.JsonObject;
import evse2mqtt.board.Blueprint;
import evse2mqtt.board.Blueprint.Trait;
import evse2mqtt.board.BoardType;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.config.EvseConfig.BoardMessages;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.link.SerialConnection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys that every EVSE has, whatever its board. */
public final class EvseSettings {
  private enum Authorization {
    FREE,
    REQUIRED
  }

  private static final Setting<LinkAddress> LINK =
      new Setting<>(
          "link",
          Kind.of(LinkAddress.EXPECTED, LinkAddress::parse),
          null,
          "Where the board is. `sim:VARIANT` picks one of its simulators.");
  private static final Setting<Integer> BAUD_RATE =
      new Setting<>(
          "baud_rate",
          Kind.whole(300, 4_000_000),
          String.valueOf(SerialConnection.USUAL_BAUD_RATE),
          "For a serial link, which is always 8N1.");
  private static final Setting<Authorization> AUTHORIZATION =
      new Setting<>(
          "authorization",
          Kind.choice(Authorization.class),
          "free",
          "Whether a car needs a token to charge.");
  private static final Setting<String> TOKENS =
      new Setting<>(
          "tokens",
          Kind.SECRET,
          null,
          "A list of the tokens that `present_token` accepts. Letter case is ignored.");
  private static final Setting<Duration> VALIDITY =
      new Setting<>(
          "authorization_valid_s",
          Kind.seconds(1, 86_400),
          "60",
          "How long an authorisation waits for a car.");
  private static final Setting<Duration> PATIENCE =
      new Setting<>(
          "authorization_wait_s",
          Kind.seconds(1, 86_400),
          null,
          "How long a car waits for authorisation before it must be plugged in again. By default"
              + " for ever.");
  private static final Setting<Duration> TELEMETRY_INTERVAL =
      new Setting<>(
          "telemetry_interval_s",
          Kind.seconds(0.1, 3600),
          "1",
          "How often changed measurements are published.");
  private static final Setting<BoardMessages> BOARD_MESSAGES =
      new Setting<>(
          "board_messages",
          Kind.choice(BoardMessages.class),
          "thinned",
          "What goes to `board/`. `thinned` passes periodic messages once per telemetry interval.");
  private static final Setting<Boolean> MAINTENANCE =
      new Setting<>(
          "maintenance",
          Kind.FLAG,
          "false",
          "Allows the `board` command, which bypasses every safety rule.");

  private static final Setting<Path> CAPTURE_FILE =
      new Setting<>(
          "capture_file",
          Kind.PATH,
          null,
          "Records the link's traffic and the commands there, for `evse2mqtt replay`.");
  private static final Setting<Double> CAPTURE_MAX =
      new Setting<>(
          "capture_max_mb",
          Kind.number(0.1, 10_000, "MB"),
          "50",
          "The most that the file and its predecessor, with the ending `.1`, take together.");

  private final List<BoardType> types;
  private final Setting<BoardType> board;

  public EvseSettings(List<BoardType> types) {
    this.types = types;
    Function<String, BoardType> lookUp =
        name ->
            types.stream()
                .filter(type -> type.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new);
    board =
        new Setting<>(
            "board",
            Kind.of(Kind.oneOf(types.stream().map(BoardType::name).toList()), lookUp),
            null,
            "The type of board.");
  }

  public List<Setting<?>> all() {
    return Stream.of(
            List.<Setting<?>>of(board, LINK, BAUD_RATE),
            CurrentSettings.ALL,
            List.<Setting<?>>of(
                AUTHORIZATION,
                TOKENS,
                VALIDITY,
                PATIENCE,
                TELEMETRY_INTERVAL,
                BOARD_MESSAGES,
                MAINTENANCE),
            ResetSettings.ALL,
            List.<Setting<?>>of(CAPTURE_FILE, CAPTURE_MAX, EverestHardware.SECTION))
        .flatMap(List::stream)
        .toList();
  }

  /**
   * @param home what relative paths start from
   */
  EvseConfig read(String name, Section evse, Path home, Consumer<String> warnings)
      throws ConfigException {
    // Unknown keys first, so that a typo is reported as one and not as the key that it hides.
    var known = new ArrayList<>(all());
    known.addAll(MemberSettings.ALL);
    evse.find(board).map(List::of).orElse(types).forEach(type -> known.addAll(type.settings()));
    refuseKeysOfOtherBoards(evse, known);
    evse.allowOnly(known.stream().distinct().toList());
    BoardType type = evse.get(board);
    LinkAddress link = link(evse, type);
    if (type.speaksCan() || type.speaksMqtt()) {
      evse.omit(List.of(BAUD_RATE));
    }
    int baudRate = evse.get(BAUD_RATE);
    var access =
        new ChargerRules.Access(
            evse.get(AUTHORIZATION) == Authorization.REQUIRED,
            evse.list(TOKENS),
            evse.get(VALIDITY),
            evse.find(PATIENCE).orElse(null));
    Blueprint blueprint = type.configure(evse, access);
    EverestHardware everest = EverestHardware.read(name, evse, blueprint, warnings);
    ChargerRules rules =
        CurrentSettings.rules(
            name,
            evse,
            blueprint,
            everest == null ? access : ChargerRules.Access.BY_EVEREST,
            warnings);
    if (blueprint.powerStage() == Blueprint.StageKind.SIM && !(link instanceof LinkAddress.Sim)) {
      warnings.accept(
          "power_stage of "
              + name
              + " is sim, so its controller is told simulated readings. Never plug a real vehicle"
              + " in.");
    }
    if (evse.get(MAINTENANCE) && blueprint.has(Trait.LISTEN_ONLY)) {
      throw evse.error(
          MAINTENANCE.key(),
          "with listen_only nothing is sent, so there is no maintenance. Remove one of the two.");
    }
    return new EvseConfig(
        name,
        type,
        blueprint,
        link,
        baudRate,
        rules,
        evse.get(TELEMETRY_INTERVAL),
        evse.get(BOARD_MESSAGES),
        evse.get(MAINTENANCE),
        ResetSettings.read(evse, blueprint, link),
        capture(evse, home),
        everest);
  }

  /** To suggest a key of similar spelling would be no help with these. */
  private void refuseKeysOfOtherBoards(Section evse, List<Setting<?>> known)
      throws ConfigException {
    for (BoardType other : types) {
      for (Setting<?> setting : other.settings()) {
        if (evse.has(setting.key()) && !known.contains(setting)) {
          throw evse.error(
              setting.key(),
              setting.key()
                  + " is no setting of the board "
                  + evse.get(board).name()
                  + ". Remove it.");
        }
      }
    }
  }

  private static @Nullable CaptureConfig capture(Section evse, Path home) throws ConfigException {
    Path file = evse.find(CAPTURE_FILE).orElse(null);
    if (file == null) {
      evse.omit(List.of(CAPTURE_MAX));
    }
    long maxBytes = Math.round(evse.get(CAPTURE_MAX) * 1e6);
    if (file == null) {
      return null;
    }
    JsonObject settings = evse.asJson();
    Stream.of(TOKENS.key(), CAPTURE_FILE.key()).forEach(settings::remove);
    ResetSettings.redact(settings);
    return new CaptureConfig(home.resolve(file).normalize(), maxBytes, settings);
  }

  private static LinkAddress link(Section evse, BoardType type) throws ConfigException {
    LinkAddress link = evse.get(LINK);
    if (!(link instanceof LinkAddress.Sim)
        && type.speaksMqtt() != (link instanceof LinkAddress.Mqtt)) {
      throw evse.error(
          LINK.key(),
          type.speaksMqtt()
              ? "EVerest is reached through its broker. Use link: mqtt, and name another broker"
                  + " than the bridge's under a top-level everest."
              : "only board: everest is reached through a broker. Name this board's own link.");
    }
    if (!(link instanceof LinkAddress.Sim)
        && type.speaksCan() != (link instanceof LinkAddress.Can)) {
      throw evse.error(
          LINK.key(),
          type.speaksCan()
              ? "this board is on a CAN bus. Use socketcan:can0, slcan:/dev/ttyACM0 or"
                  + " socketcand://host:port/can0."
              : "this board has a serial line, not CAN. Use a serial device or tcp://host:port.");
    }
    if (link instanceof LinkAddress.Tcp tcp && tcp.port() == 0) {
      throw evse.error(LINK.key(), "nothing listens on port 0. Give the adapter's port.");
    }
    if (link instanceof LinkAddress.Sim sim
        && sim.variant() != null
        && !type.simulatorVariants().contains(sim.variant())) {
      throw evse.error(
          LINK.key(),
          "there is no such simulator. After sim: put "
              + Kind.oneOf(type.simulatorVariants())
              + ".");
    }
    return link;
  }
}
