package evse2mqtt.integration.ocpp;

import static evse2mqtt.integration.ocpp.Bench.WITH_CARDS;
import static evse2mqtt.integration.ocpp.ScriptedBackend.json;
import static evse2mqtt.integration.ocpp.json.Compose.object;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.evse.Rig;
import evse2mqtt.integration.ocpp.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SmartChargingTest {
  private static final String SET = "SetChargingProfile";
  private static final String MAX = "ChargePointMaxProfile";
  private static final String DEFAULT = "TxDefaultProfile";
  private static final String TX = "TxProfile";

  /**
   * A relative one, whose id follows from its place.
   *
   * @param periods each as start:limit
   * @param more keys with their values, each put where it belongs
   */
  static String profile(
      int connector, String purpose, int level, String unit, String periods, String... more) {
    var steps = new JsonArray();
    for (String period : periods.split(" ")) {
      steps.add(json("{startPeriod: %s, limit: %s}".formatted((Object[]) period.split(":", 2))));
    }
    JsonObject schedule = object("chargingRateUnit", unit, "chargingSchedulePeriod", steps);
    JsonObject profile =
        object(
            "chargingProfileId", purpose.length() * 1000 + connector * 100 + level,
            "stackLevel", level,
            "chargingProfilePurpose", purpose,
            "chargingProfileKind", "Relative",
            "chargingSchedule", schedule);
    for (String key : more) {
      (key.matches("(duration|startSchedule):.*") ? schedule : profile)
          .asMap()
          .putAll(json("{" + key + "}").asMap());
    }
    return object("connectorId", connector, "csChargingProfiles", profile).toString();
  }

  /** As start:limit. */
  private static String composite(Bench bench, int connector, int duration, String unit) {
    String request = "{'connectorId': %d, 'duration': %d, 'chargingRateUnit': '%s'}";
    Fields schedule =
        new Fields(bench.call("GetCompositeSchedule", request.formatted(connector, duration, unit)))
            .fields("chargingSchedule");
    assertThat(schedule.integer("duration")).isEqualTo(duration);
    return String.join(
        " ",
        schedule.objects(
            "chargingSchedulePeriod", p -> p.whole("startPeriod") + ":" + p.number("limit")));
  }

  private static String startAt7A(String idTag) {
    JsonElement profile = json(profile(1, TX, 0, "A", "0:7")).get("csChargingProfiles");
    return object("idTag", idTag, "chargingProfile", profile).toString();
  }

  private static double drawn(Rig rig) {
    return rig.outlet().drawnAmperes();
  }

  @Test
  void aTxProfileOverrulesTheDefaultUnderTheMaximumAndEndsWithItsTransaction() {
    Bench bench =
        Bench.running(WITH_CARDS).order(SET, profile(0, DEFAULT, 5, "A", "0:8")).charge("CARD");
    assertThat(drawn(bench.garage())).isCloseTo(8, within(0.3));

    bench.order(SET, profile(1, TX, 0, "A", "0:14", "transactionId: 101")).start("").seconds(8);
    assertThat(drawn(bench.garage())).isCloseTo(14, within(0.3));

    bench.order(SET, profile(0, MAX, 0, "W", "0:6900")).seconds(8);
    assertThat(drawn(bench.garage())).isCloseTo(10, within(0.3));
    assertThat(bench.limit("garage").get("power_w").getAsInt()).isEqualTo(6900);

    assertThat(bench.unplug().limitA()).isEqualTo(8);
    assertThat(bench.status("ClearChargingProfile", "{'chargingProfilePurpose': 'TxProfile'}"))
        .isEqualTo("Unknown");
    assertThat(bench.order("ClearChargingProfile", "{'stackLevel': 5, 'connectorId': 0}").limitA())
        .isEqualTo(10);
    assertThat(bench.order("ClearChargingProfile", "{}").limitA()).isNull();
  }

  @Test
  void theProfileOfARemoteStartHoldsFromTheFirstOfferAndCountsFromTheStart() {
    JsonElement profile = json(profile(1, TX, 0, "A", "0:7 20:12")).get("csChargingProfiles");
    String start = "{'idTag': 'APP', 'chargingProfile': " + profile + "}";
    Bench bench = Bench.running(WITH_CARDS).plug().seconds(5);
    assertThat(bench.status("RemoteStartTransaction", start.replace(TX, DEFAULT)))
        .isEqualTo("Rejected");
    bench
        .order("RemoteStartTransaction", start)
        .seconds(5)
        .stepClock(ofHours(-3))
        .seconds(11)
        .start("")
        .seconds(3);
    assertThat(bench.garage().each("state", "offered_current_a"))
        .containsOnly("null", "0.0", "7.0");

    assertThat(bench.seconds(2).limitA()).isEqualTo(12);
  }

  @Test
  void thatProfileOutlastsARestartOrALostAnswerBeforeTheCarComes() {
    Bench bench = Bench.running(WITH_CARDS).order("RemoteStartTransaction", startAt7A("APP"));
    assertThat(bench.start("").plug().seconds(1).limitA()).isEqualTo(7);
    assertThat(bench.unplug().limitA()).isNull();

    bench.lost = payload -> payload.contains("\"command\":\"authorize\"");
    bench.order("RemoteStartTransaction", startAt7A("APP")).seconds(6);
    assertThat(bench.plug().limitA()).isEqualTo(7);
    assertThat(bench.backend.books()).endsWith("Stop 101 EVDisconnected", "Start APP");
  }

  @Test
  void thatProfileOpensAsTheFirstVersionStoredIt() throws IOException {
    Bench bench = Bench.running(WITH_CARDS).kill();
    bench.disk.overwrite(
        "grants.json",
        Files.readString(Path.of("src/test/resources/store/ocpp-format-1/grants.json")));
    bench.garage().command("authorize", "APP");
    assertThat(bench.plug().start("").limitA()).isEqualTo(7);
  }

  @Test
  void thatProfileHoldsForAnIdTagThatIsPadded() {
    Bench bench = Bench.running(WITH_CARDS).order("RemoteStartTransaction", startAt7A("APP  "));
    assertThat(bench.plug().limitA()).isEqualTo(7);
  }

  @Test
  void nobodyIsAuthorisedWhileTheBridgeRefusesTheLimit() {
    Bench bench = Bench.running(WITH_CARDS).plug();
    IntStream.range(0, 32).forEach(i -> bench.garage().command("set_current/other" + i, "16"));
    bench.order("RemoteStartTransaction", startAt7A("APP")).seconds(11);
    bench.garage().command("release/other0", "PRESS");
    assertThat(bench.seconds(3).commands).as("nor much later").doesNotContain("authorize");

    bench.order("RemoteStartTransaction", startAt7A("APP"));
    assertThat(bench.backend.books()).containsExactly("Start APP");
  }

  @Test
  void theLimitIsRenewedRestoredAfterARestartAndLapsesWithoutUs() {
    Bench bench = Bench.charging().order(SET, profile(1, DEFAULT, 0, "A", "0:12")).seconds(65);
    assertThat(bench.garage().all("state")).noneMatch(state -> state.contains("\"lapsed\":true"));
    assertThat(bench.commands).filteredOn("set_current"::equals).hasSize(4);

    assertThat(bench.killBridge().restartBridge().seconds(3).limitA()).isEqualTo(12);
    assertThat(bench.kill().seconds(61).limitA()).isEqualTo(6);
  }

  @Test
  void aScheduleIsJudgedAnewWhenTheClockIsSet() {
    Bench bench = Bench.running("");
    bench.order(
        SET,
        profile(
            0,
            DEFAULT,
            0,
            "A",
            "0:16 28800:0 72000:10",
            "chargingProfileKind: Recurring",
            "recurrencyKind: Daily",
            "startSchedule: '2025-06-01T00:00:00Z'"));
    assertThat(bench.limitA()).isEqualTo(16);
    assertThat(bench.stepClock(ofHours(9)).advance(ofMillis(250)).limitA()).isEqualTo(0);
    assertThat(bench.stepClock(ofHours(-10)).advance(ofMillis(250)).limitA()).isEqualTo(10);
    assertThat(bench.stepClock(Duration.ofDays(-365)).advance(ofMillis(250)).limitA()).isNull();
  }

  @Test
  void theCompositeFollowsStackLevelsValidityAndRecurrence() {
    Bench bench = Bench.running("");
    assertThat(composite(bench, 1, 60, "A")).isEqualTo("0:16.0");

    // It is 00:00:04 on a Thursday.
    String absolute = "chargingProfileKind: Absolute";
    bench.order(SET, profile(0, DEFAULT, 1, "A", "0:10 100:11"));
    bench.order(
        SET,
        profile(
            0,
            DEFAULT,
            2,
            "A",
            "0:32",
            absolute,
            "startSchedule: '2026-01-01T01:03:24+01:00'",
            "duration: 100"));
    bench.order(
        SET,
        profile(
            0,
            DEFAULT,
            3,
            "A",
            "0:6.55",
            "validFrom: '2026-01-01T00:04:14.900Z'",
            "validTo: '2026-01-01T00:05:54'"));
    bench.order(
        SET,
        profile(
            0,
            MAX,
            0,
            "W",
            "0:4830",
            "chargingProfileKind: Recurring",
            "recurrencyKind: Weekly",
            "startSchedule: '2025-12-25T00:08:24Z'",
            "duration: 60"));
    assertThat(composite(bench, 1, 700_000, "A"))
        .isEqualTo(
            "0:10.0 100:11.0 200:16.0 250:6.5 350:11.0 500:7.0 560:11.0 605300:7.0 605360:11.0");
    assertThat(composite(bench, 0, 150, "W")).isEqualTo("0:6900.0 100:7590.0");

    bench.order(SET, profile(1, DEFAULT, 1, "A", "0:12", "duration: 50"));
    assertThat(composite(bench, 1, 150, "A"))
        .as("its own replaces that of all")
        .isEqualTo("0:12.0 50:16.0");
    assertThat(bench.status("GetCompositeSchedule", "{'connectorId': 2, 'duration': 9}"))
        .isEqualTo("Rejected");
  }

  @Test
  void aProfileReplacesItsLikeAndOneForFewerPhasesKeepsItsPower() {
    Bench bench =
        Bench.running("").order(SET, profile(1, DEFAULT, 7, "A", "0:9", "chargingProfileId: 1"));
    assertThat(
            bench.order(SET, profile(1, DEFAULT, 2, "A", "0:11", "chargingProfileId: 1")).limitA())
        .isEqualTo(11);
    assertThat(bench.order(SET, profile(1, DEFAULT, 2, "A", "0:21,numberPhases:1")).limitA())
        .isEqualTo(7);
    assertThat(bench.status("ClearChargingProfile", "{'id': 1}")).isEqualTo("Unknown");
  }

  @Test
  void aProfileThatCannotBeFollowedIsRejectedAndChangesNothing() {
    Bench bench = Bench.charging();
    for (String bad :
        List.of(
            profile(1, MAX, 0, "A", "0:6"),
            profile(0, TX, 0, "A", "0:6"),
            profile(1, TX, 0, "A", "0:6", "transactionId: 7"),
            profile(2, DEFAULT, 0, "A", "0:6"),
            profile(1, DEFAULT, 100, "A", "0:6"),
            profile(1, DEFAULT, 0, "A", "5:6"),
            profile(1, DEFAULT, 0, "A", "0:6 9:7 9:8"),
            profile(1, DEFAULT, 0, "A", "0:-1"),
            profile(1, DEFAULT, 0, "A", "0:6,numberPhases:0"),
            profile(1, DEFAULT, 0, "A", "0:6", "chargingProfileKind: Recurring"))) {
      assertThat(bench.status(SET, bad)).as(bad).isEqualTo("Rejected");
    }
    assertThat(bench.unplug().status(SET, profile(1, TX, 0, "A", "0:6"))).isEqualTo("Rejected");
    assertThat(bench.commands).doesNotContain("set_current");

    IntStream.range(0, 64)
        .forEach(level -> bench.order(SET, profile(1, DEFAULT, level, "A", "0:6")));
    assertThat(bench.status(SET, profile(1, DEFAULT, 64, "A", "0:6"))).isEqualTo("Rejected");
  }

  @Test
  void aMaximumHoldsForAllConnectorsTogetherAlsoWhileItIsHandedOver() {
    Bench bench = new Bench().evse("garage", "v2", "").evse("yard", "v2", "").start("");
    Rig garage = bench.garage();
    Rig yard = bench.rigs.get("yard");
    bench.order(SET, profile(0, MAX, 0, "A", "0:20")).plug().untilLive().seconds(14);
    assertThat(drawn(garage)).isCloseTo(16, within(0.3));

    yard.sim("plug", "ordinary");
    bench.until(
        () -> {
          assertThat(drawn(garage) + drawn(yard)).isLessThan(20.3);
          return drawn(yard) > 9.7;
        });
    assertThat(drawn(garage)).isCloseTo(10, within(0.3));
    assertThat(composite(bench, 0, 60, "A")).isEqualTo("0:20.0");

    bench.order(SET, profile(0, MAX, 0, "A", "0:11")).seconds(20);
    assertThat(drawn(garage)).as("too little for two").isCloseTo(11, within(0.3));
    assertThat(drawn(yard)).isZero();
  }
}
