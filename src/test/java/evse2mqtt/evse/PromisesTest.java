package evse2mqtt.evse;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.NO_PWM;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.board.BoardType;
import evse2mqtt.cli.Boards;
import evse2mqtt.mqtt.Commands;
import evse2mqtt.sim.Outlet;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same promises for every board, judged at the simulated outlet and never by the bridge. */
@ParameterizedClass
@MethodSource("boards")
class PromisesTest {
  /** For a message to cross the wire and a contactor to move. */
  private static final Duration AT_ONCE = ofMillis(300);

  /**
   * Each of these times is on the board's page.
   *
   * @param stops a car that never lets go is cut off by then
   * @param cuts an emergency stop has taken effect by then
   * @param follows a lower limit is drawn by then; null if the board sets no current
   */
  record Subject(
      String variant,
      String stubbornCar,
      Duration stops,
      Duration follows,
      Duration starts,
      Duration cuts,
      String settings) {
    Subject(String variant, String stubbornCar, Duration stops, Duration follows) {
      this(variant, stubbornCar, stops, follows, ofSeconds(5), AT_ONCE, "");
    }

    static Subject dc(String variant) {
      return new Subject(
          variant,
          "stubborn",
          ofMillis(10_300),
          ofSeconds(1),
          ofSeconds(20),
          AT_ONCE,
          "max_current_a: 16; min_current_a: 6; reset_command: [pulse]; ");
    }

    static Subject everest(String variant, String api) {
      Duration stops = ofMillis(6500);
      return new Subject(
          variant,
          "simplified",
          stops,
          ofSeconds(6),
          ofSeconds(5),
          stops,
          api + "reset_command: [restart]; ");
    }

    /** EVerest's older API tells of a new charge only with its next report. */
    Duration isToldWithin() {
      return variant.startsWith("everest") && !settings.contains("manager")
          ? ofSeconds(1)
          : Duration.ZERO;
    }

    @Override
    public String toString() {
      return variant;
    }
  }

  /** Only one variant of each board, unless the slow tests are run. */
  static Stream<Subject> boards() {
    var seen = new HashSet<String>();
    boolean brief = "slow".equals(System.getProperty("test.excludedGroups"));
    return variants().filter(subject -> seen.add(Rig.boardOf(subject.variant())) || !brief);
  }

  private static Stream<Subject> variants() {
    Duration ac = ofMillis(6500);
    return Stream.of(
        new Subject("v1", "simplified", ac, ofSeconds(6)),
        new Subject("v2", "simplified", ac, ofSeconds(6)),
        new Subject("adi-acevse:usual", "simplified", ac, ofSeconds(6)),
        new Subject("adi-acevse:contrary", "simplified", ac, ofSeconds(6)),
        new Subject("ctrl22:1.5", "slow_to_stop", ofMillis(20_500), ofSeconds(11)),
        new Subject("ctrl22:denying", "slow_to_stop", ofMillis(20_500), ofSeconds(11)),
        new Subject("ctrl22:1.3", "slow_to_stop", ofMillis(21_500), ofSeconds(31)),
        new Subject("charge-control-y:0.3.1", "stubborn", ofMillis(10_300), null),
        new Subject("charge-control-y:0.2.4", "stubborn", ofMillis(10_300), null),
        new Subject("charge-control-y:strict", "stubborn", ofMillis(10_300), null),
        Subject.everest("everest:2026.02", ""),
        Subject.everest("everest:current", "everest_manager: m; everest_limits: l; "),
        Subject.dc("advantics:v2"),
        Subject.dc("advantics:v3"),
        Subject.dc("advantics:chademo"),
        new Subject(
            "advantics:ac",
            "stubborn",
            ofMillis(6700),
            ofSeconds(6),
            ofSeconds(5),
            ofMillis(600),
            "reset_command: [pulse]; "));
  }

  @Parameter private Subject board;

  private Rig idle(String settings) {
    return Rig.idle(board.variant(), board.settings() + settings);
  }

  private Rig justStarted(String settings, String car) {
    Rig evse = idle(settings).arrive(car);
    evse.until(LIVE);
    return evse.advance(AT_ONCE);
  }

  @Test
  void everyTypeOfBoardIsHeldToThem() {
    assertThat(boards().map(subject -> Rig.boardOf(subject.variant())))
        .containsAll(Boards.ALL.stream().map(BoardType::name).toList());
  }

  @Test
  void nothingChargesUnauthorised() {
    Rig evse = idle("authorization: required").arrive(board.stubbornCar());
    evse.command("present_token", "stranger").during(ofMinutes(3), DEAD);

    evse.command("authorize", "friend");
    assertThat(evse.until(LIVE)).isLessThan(board.starts());
  }

  @Test
  void oneAuthorisationNeverServesTheNextCar() {
    Rig evse = idle("authorization: required").command("authorize", "friend").arrive("ordinary");
    evse.until(LIVE);
    evse.advance(ofSeconds(40)).depart().advance(ofSeconds(15));

    evse.arrive(board.stubbornCar()).during(ofMinutes(2), DEAD);
  }

  @Test
  void nothingChargesUnauthorisedAfterABoardReboot() {
    Rig evse = idle("authorization: required").arrive(board.stubbornCar()).advance(ofSeconds(5));
    evse.sim("reboot").until(outlet -> evse.each("event", "type").contains("board_rebooted"));
    evse.advance(AT_ONCE).during(ofSeconds(10), DEAD);

    evse.depart().advance(ofSeconds(15)).arrive(board.stubbornCar()).during(ofMinutes(1), DEAD);
  }

  @Test
  void nothingChargesWhileDisabledOrOutOfService() {
    for (String command : List.of("set_enabled", "set_available")) {
      Rig evse = idle("").command(command, "false").arrive(board.stubbornCar());
      evse.during(ofMinutes(1), DEAD).command(command, "true");
      assertThat(evse.until(LIVE)).isLessThan(board.starts());
    }
  }

  @Test
  void noLimitIsExceededOrElseItIsRefused() {
    Rig evse = idle("");
    if (board.follows() == null) {
      assertThat(evse.refusal("set_current", "10")).isEqualTo("unsupported");
      assertThat(evse.refusal("set_power", "5000")).isEqualTo("unsupported");
      return;
    }
    evse.command("set_current/a", "80").command("set_current/b", "10").arrive("ordinary");
    evse.during(board.starts(), atMost(10)).command("set_current/c", "7");
    evse.during(board.follows(), atMost(10)).during(ofSeconds(30), atMost(7).and(LIVE));

    evse.command("release/b", "PRESS")
        .command("release/c", "PRESS")
        .during(ofSeconds(30), atMost(16));
    assertThat(evse.outlet().drawnAmperes()).isGreaterThan(15.9);

    evse.command("set_current/b", "5.9").advance(board.stops()).during(ofMinutes(1), DEAD);
  }

  /** The Ctrl22 rounds its duty to the nearest 0.1 %, which is up to 0.03 A. */
  private Predicate<Outlet> atMost(double amperes) {
    double rounding = board.variant().startsWith("ctrl22") ? 0.03 : 0;
    return outlet -> outlet.drawnAmperes() <= amperes + rounding;
  }

  @Test
  void stopCutsPowerForGood() {
    Rig evse =
        justStarted("", board.stubbornCar()).advance(board.isToldWithin()).command("stop", "PRESS");

    assertThat(evse.until(DEAD)).isLessThanOrEqualTo(board.stops());
    evse.during(ofMinutes(2), DEAD);
    assertThat(evse.last("session").get("stop_reason").getAsString()).isEqualTo("stopped");
  }

  @Test
  void aPauseCutsPowerAndTheSameSessionGoesOn() {
    Rig evse = justStarted("", "ordinary").advance(ofSeconds(35)).command("set_enabled", "false");
    assertThat(evse.until(DEAD)).isLessThanOrEqualTo(board.stops());
    evse.during(ofSeconds(30), DEAD).command("set_enabled", "true");

    assertThat(evse.until(LIVE)).isLessThan(board.starts());
    assertThat(evse.each("event", "type")).containsOnlyOnce("session_started");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 40})
  void anEmergencyStopCutsPowerAtOnceAndUntilItIsCleared(int secondsIn) {
    Rig evse = justStarted("", board.stubbornCar()).advance(ofSeconds(secondsIn));
    evse.command("emergency_stop", "");

    assertThat(evse.until(DEAD)).isLessThanOrEqualTo(board.cuts());
    evse.during(ofMinutes(1), DEAD);
    evse.depart().advance(ofSeconds(15)).sim("reboot").advance(ofSeconds(8));
    evse.arrive("ordinary").during(ofMinutes(1), DEAD);
    assertThat(evse.faults()).containsExactly("emergency_stop");

    evse.command("clear_faults", "PRESS");
    assertThat(evse.until(LIVE)).isLessThan(board.starts());
  }

  @Test
  void everyCommandIsAnsweredAndOnlyThoseInInfoAreSupported() {
    Map<String, String> values =
        Map.of(
            "set_current",
            "10",
            "set_power",
            "7000",
            "set_enabled",
            "true",
            "set_phases",
            "3",
            "set_energy_limit",
            "5000",
            "set_available",
            "true",
            "get_sessions",
            "0",
            "board",
            "ver?",
            "set_discharge",
            "0",
            "set_output",
            "1");
    for (Commands.Type command : Commands.ALL) {
      Rig evse = justStarted("", "ordinary");
      boolean listed =
          evse.last("info").get("commands").toString().contains('"' + command.name() + '"');

      JsonObject result = evse.send(command.name(), values.getOrDefault(command.name(), "PRESS"));

      assertThat(result.get("message").getAsString()).isNotBlank();
      assertThat(result.get("reason").toString().matches("\"(unsupported|maintenance_off)\""))
          .as("%s", result)
          .isEqualTo(!listed);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 40})
  void shutdownLeavesItSafe(int secondsIn) {
    Rig evse = justStarted("", board.stubbornCar()).advance(ofSeconds(secondsIn));

    assertThat(evse.shutDownBridge()).isLessThan(ofMillis(8400));
    evse.during(ofMinutes(1), DEAD);

    evse.depart()
        .advance(ofSeconds(15))
        .arrive(board.stubbornCar())
        .during(ofMinutes(1), DEAD.and(NO_PWM));
  }

  @Test
  void anIdleBoardIsLeftSafeToo() {
    Rig evse = idle("");
    assertThat(evse.shutDownBridge()).isLessThan(ofSeconds(2));

    evse.arrive(board.stubbornCar()).during(ofMinutes(1), DEAD);
  }

  @Test
  void theLastResortCutsPowerWithNoFurtherStep() {
    Rig evse = justStarted("", board.stubbornCar()).advance(ofSeconds(40));
    evse.killBridge().evse().cutPower();

    assertThat(evse.until(DEAD)).isLessThanOrEqualTo(board.cuts());
    evse.during(ofMinutes(1), DEAD);
  }

  @Test
  void aBoardThatFallsSilentIsStillToldToStop() {
    Rig evse = justStarted("", board.stubbornCar()).advance(ofSeconds(40)).sim("fault", "silence");

    assertThat(evse.until(DEAD)).isLessThan(ofSeconds(15));
    evse.during(ofMinutes(1), DEAD);
    assertThat(evse.text("reason")).isEqualTo("board_silent");
  }

  @Test
  void everyBoardPublishesTheSameKeys() {
    Rig evse = justStarted("", "ordinary").advance(ofSeconds(5));
    Rig yeti = Rig.charging("v2", "", "ordinary");

    for (String topic : List.of("info", "state", "telemetry", "session")) {
      assertThat(evse.last(topic).keySet()).isEqualTo(yeti.last(topic).keySet());
    }
    assertThat(List.of(evse.text("status"), evse.text("iec_status"), evse.text("contactor_closed")))
        .containsExactly("charging", "C", "true");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 200, 6500})
  void aShutdownJustAfterAResetLeavesItSafeToo(int millis) {
    Rig evse = idle("authorization: required").arrive(board.stubbornCar()).advance(ofSeconds(5));
    evse.command("reset", "PRESS").advance(ofMillis(millis));

    assertThat(evse.shutDownBridge()).isLessThan(ofMillis(8400));
    evse.advance(AT_ONCE).during(ofSeconds(20), DEAD);
    evse.depart().advance(ofSeconds(15)).arrive(board.stubbornCar()).during(ofMinutes(1), DEAD);
  }
}
