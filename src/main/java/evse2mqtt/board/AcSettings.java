package evse2mqtt.board;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.charging.ac.AcRules;
import evse2mqtt.charging.ac.AcRules.WithCar;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The configuration keys that AC boards share. */
public final class AcSettings {
  private enum Connector {
    SOCKET,
    TETHERED
  }

  private enum RcdReset {
    UNPLUG,
    CLEAR_FAULTS
  }

  /** These boards cannot read a cable's rating, and no type 2 cable is rated lower. */
  private static final String UNKNOWN_CABLE_A = "13";

  private static final Set<String> NO_RECLOSING_COUNTRIES = Set.of("CH", "DK", "FR", "GB");

  public static final Setting<Integer> PHASES =
      new Setting<>(
          "phases",
          Kind.matching("1 or 3", "[13]").map(Integer::valueOf),
          "3",
          "How many phases are wired.");
  private static final Setting<Connector> CONNECTOR =
      new Setting<>(
          "connector",
          Kind.choice(Connector.class),
          "socket",
          "A socket locks the plug. On a board that cannot read the cable it allows 13 A, unless"
              + " `cable_current_a` says more.");
  private static final Setting<Amperes> CABLE_CURRENT =
      new Setting<>(
          "cable_current_a",
          Kind.number(6, 80, "A").map(Amperes::of),
          null,
          "The rating of the weakest cable that will be used.");
  public static final Setting<Boolean> VENTILATION =
      new Setting<>(
          "ventilation",
          Kind.FLAG,
          "false",
          "Whether a car that needs ventilation (state D) may charge.");
  public static final Setting<String> COUNTRY =
      new Setting<>(
          "country_code",
          Kind.matching("two letters, such as DE", "[A-Za-z]{2}")
              .map(code -> code.toUpperCase(Locale.ROOT)),
          null,
          "ISO 3166 country. Sets the default of `rcd_reset`, and is passed to boards that take"
              + " it.");
  private static final Setting<RcdReset> RCD_RESET =
      new Setting<>(
          "rcd_reset",
          Kind.choice(RcdReset.class),
          null,
          "What clears a residual-current trip. By default `clear_faults` in CH, DK, FR and GB,"
              + " otherwise `unplug`.");
  private static final Setting<Duration> OVER_CURRENT_AFTER =
      new Setting<>(
          "over_current_after_s",
          Kind.seconds(6, 60),
          "7",
          "How long a phase may stay above (offer + 0.5 A) × 1.1 before the charge trips.");
  private static final Setting<Boolean> WAKE_UP =
      new Setting<>(
          "wake_up",
          Kind.FLAG,
          "true",
          "Shows state F for 4 s, once, to a car that ignores an offer for 30 s.");
  private static final Setting<Boolean> FAULT_PULSE =
      new Setting<>(
          "fault_pulse",
          Kind.FLAG,
          "true",
          "Shows state F for 0.4 s on a fault. Some old hybrids dislike it. A contactor that opens"
              + " no other way still gets it.");
  private static final Setting<Boolean> CAP_SIMPLIFIED =
      new Setting<>(
          "cap_simplified_mode",
          Kind.FLAG,
          "false",
          "Offers at most 10 A to a car that goes straight from A to C.");
  public static final Setting<WithCar> PHASE_CHANGE_WITH_CAR =
      new Setting<>(
          "phase_change_with_car",
          Kind.choice(WithCar.class),
          "never",
          "Which changes may happen with a car attached. Going from one phase to three can destroy"
              + " some cars.");
  private static final Setting<Duration> PHASE_CHANGE_PAUSE =
      new Setting<>(
          "phase_change_pause_s",
          Kind.seconds(5, 600),
          "60",
          "How long the power is off before such a change. Some cars need 45 s.");
  private static final Setting<Integer> MAX_PHASE_CHANGES =
      new Setting<>(
          "max_phase_changes",
          Kind.whole(1, 1000),
          null,
          "Such changes per plug-in. By default any number.");
  private static final Setting<Boolean> AUTOMATIC_PHASES =
      new Setting<>(
          "automatic_phases",
          Kind.FLAG,
          "false",
          "Lets `set_power` limits choose, in place of `set_phases`: one phase as soon as three"
              + " could not start, three after 10 minutes with 200 W to spare.");

  private static final Setting<Boolean> LISTEN_ONLY =
      new Setting<>(
          "listen_only",
          Kind.FLAG,
          "false",
          "Never sends to the board, and reports what it does by itself. Every command that would"
              + " act on it is refused.");

  public static final List<Setting<?>> COMMON =
      List.of(PHASES, CONNECTOR, CABLE_CURRENT, OVER_CURRENT_AFTER);

  /** For a board whose pilot the bridge drives. It includes the common ones. */
  public static final List<Setting<?>> PILOT_LEVEL =
      Stream.concat(
              COMMON.stream(),
              Stream.of(
                  VENTILATION,
                  COUNTRY,
                  RCD_RESET,
                  WAKE_UP,
                  FAULT_PULSE,
                  CAP_SIMPLIFIED,
                  LISTEN_ONLY))
          .toList();

  public static final List<Setting<?>> PHASE_CHANGES =
      List.of(PHASE_CHANGE_WITH_CAR, PHASE_CHANGE_PAUSE, MAX_PHASE_CHANGES, AUTOMATIC_PHASES);

  private AcSettings() {}

  public static AcRules rules(Section evse) throws ConfigException {
    var phases =
        new AcRules.Phases(
            evse.get(PHASES),
            true,
            evse.get(PHASE_CHANGE_WITH_CAR),
            evse.get(PHASE_CHANGE_PAUSE),
            evse.find(MAX_PHASE_CHANGES).orElse(null),
            evse.get(AUTOMATIC_PHASES));
    boolean noReclosing = evse.find(COUNTRY).filter(NO_RECLOSING_COUNTRIES::contains).isPresent();
    return new AcRules(
        phases,
        evse.get(CONNECTOR) == Connector.SOCKET,
        evse.get(VENTILATION),
        evse.get(WAKE_UP),
        evse.get(FAULT_PULSE),
        evse.find(RCD_RESET, noReclosing ? "clear_faults" : "unplug").orElseThrow()
            == RcdReset.CLEAR_FAULTS,
        evse.get(CAP_SIMPLIFIED),
        evse.get(OVER_CURRENT_AFTER));
  }

  public static boolean listensOnly(Section evse, ChargerRules.Access access)
      throws ConfigException {
    boolean listening = evse.get(LISTEN_ONLY);
    if (listening && access.required()) {
      throw evse.error(
          LISTEN_ONLY.key(),
          "with listen_only the board charges any car, so authorization cannot be required. Remove"
              + " one of the two.");
    }
    return listening;
  }

  /** For a board that measures the cable itself, so that nothing need be assumed. */
  public static @Nullable Amperes statedCableLimit(Section evse) throws ConfigException {
    return evse.find(CABLE_CURRENT).orElse(null);
  }

  public static @Nullable Amperes cableLimit(Section evse) throws ConfigException {
    return evse.find(
            CABLE_CURRENT, evse.get(CONNECTOR) == Connector.SOCKET ? UNKNOWN_CABLE_A : null)
        .orElse(null);
  }
}
