package evse2mqtt.evse;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.LOCKED;
import static evse2mqtt.evse.Outlets.NO_PWM;
import static evse2mqtt.evse.Outlets.PWM;
import static evse2mqtt.evse.Outlets.UNLOCKED;
import static evse2mqtt.evse.Outlets.duty;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways in which other chargers have misreported or forgotten their state, each by its name. */
class StatePitfallsTest {
  private static List<Double> known(Rig evse, String topic, String key) {
    return evse.each(topic, key).stream()
        .filter(value -> !value.equals("null"))
        .map(Double::valueOf)
        .toList();
  }

  private static int perMinute(Rig evse, String topic) {
    int before = evse.all(topic).size();
    return evse.advance(ofMinutes(1)).all(topic).size() - before;
  }

  @ParameterizedTest
  @DisplayName("publish-rate")
  @ValueSource(ints = {2, 5})
  void publishRateIsInstantForStateSetForMeasurementsAndSlowForRepeats(int interval) {
    Rig evse = Rig.idle("v2", "telemetry_interval_s: " + interval).advance(ofSeconds(10));
    assertThat(perMinute(evse, "state")).isEqualTo(6);
    assertThat(perMinute(evse, "telemetry")).isEqualTo(6);

    for (String enabled : List.of("false", "true")) {
      assertThat(evse.command("set_enabled", enabled).text("enabled")).isEqualTo(enabled);
    }

    evse.sim("plug").advance(ofSeconds(10));
    assertThat(perMinute(evse, "telemetry")).isEqualTo(60 / interval);
    assertThat(perMinute(evse, "state")).isEqualTo(6);
  }

  @Test
  @DisplayName("restart-forgets")
  void restartForgetsNoDeliberateSettingAndWritesLittle() {
    Rig evse = Rig.idle("v2", "").command("set_current/person", "12").command("set_phases", "1");
    evse.command("set_enabled", "false").advance(ofMinutes(2));
    int writes = evse.store().diskWrites();
    evse.command("set_current/person", "12").advance(ofMinutes(10));
    assertThat(evse.store().diskWrites()).as("with nothing changed").isEqualTo(writes);
    for (int second = 0; second < 600; second++) {
      evse.command("set_enabled", "false")
          .command("set_current/solar", "{\"value\": " + (8 + second % 7) + ", \"ttl_s\": 3600}")
          .advance(ofSeconds(1));
    }
    assertThat(evse.store().diskWrites() - writes).as("for the new source").isOne();

    evse.cutBridgePower()
        .sim("reboot")
        .sim("plug")
        .startBridge()
        .during(ofMinutes(1), NO_PWM.and(DEAD));

    evse.command("set_enabled", "true").until(PWM);
    assertThat(evse.outlet()).as("the fallback").matches(duty(1000));
    evse.command("release/solar", "PRESS").until(duty(1000).negate().and(LIVE));
    assertThat(evse.outlet()).matches(duty(2000).and(outlet -> outlet.livePhases() == 1));
  }

  @ParameterizedTest
  @DisplayName("power-cut")
  @ValueSource(ints = {0, 1, 100, 400})
  void powerCutSoManyBytesIntoAWriteClosesTheChargeOnceWithItsEnergy(int bytes) {
    Rig evse = Rig.idle("v2", "authorization: required").command("authorize", "card");
    evse.sim("plug").advance(ofMinutes(10));
    evse.store().stall(true);
    evse.command("set_current/person", "10").store().cutPower(bytes, true);
    evse.store().stall(false);

    evse.killBridge().sim("reboot").startBridge().during(ofMinutes(1), DEAD);
    evse.cutBridgePower().startBridge().during(ofMinutes(1), DEAD);

    assertThat(evse.store().damaged()).isEmpty();
    assertThat(
            evse.all("event").stream().distinct().filter(event -> event.contains("session_ended")))
        .hasSize(1);
    assertThat(evse.last("session").get("stop_reason").getAsString()).isEqualTo("interrupted");
    double aMinuteWh = 11_040 / 60.0;
    assertThat(evse.last("session").get("energy_wh").getAsDouble())
        .isBetween(evse.outlet().deliveredWh() - aMinuteWh - 5, evse.outlet().deliveredWh());
  }

  @ParameterizedTest
  @DisplayName("power-cut")
  @ValueSource(strings = {"", "{\"format\": 1, \"crc32\": \"0"})
  void powerCutThatGarblesTheStateHasItSetAsideAndReportedAndStartsSafe(String remains) {
    Rig evse = Rig.idle("v2", "").command("set_enabled", "false").cutBridgePower();
    evse.store().overwrite("garage.state.json", remains.getBytes(UTF_8));

    evse.sim("plug").startBridge().during(ofMinutes(1), NO_PWM.and(DEAD));

    assertThat(evse.faults()).containsExactly("store_damaged");
    assertThat(evse.store().damaged()).containsExactly("garage.state.json");
    assertThat(evse.store().read("garage.state.json.damaged")).asString(UTF_8).isEqualTo(remains);
    evse.command("clear_faults", "PRESS").until(LIVE);
  }

  /** {@code BrokerPitfallsIT} has the rest of this one. */
  @Test
  @DisplayName("offline-publish")
  void offlinePublishKeepsABoundedNumberOfEventsAndCountsTheRest() {
    Rig evse = Rig.idle("v2", "").brokerAway(true);
    int visits = 300;
    for (int visit = 0; visit < visits; visit++) {
      evse.sim("plug", "manual").advance(ofSeconds(1)).sim("unplug").advance(ofSeconds(1));
    }

    evse.brokerAway(false).advance(ofSeconds(2));

    assertThat(evse.all("event")).hasSize(Backlog.MAX_EVENTS);
    assertThat(evse.evse().droppedEvents()).isEqualTo(4 * visits - Backlog.MAX_EVENTS);
  }

  @ParameterizedTest
  @DisplayName("energy-dip")
  @ValueSource(strings = {"v1", "v2"})
  void energyDipFollowsNeitherAPowerCutNorTheBoardsCounterStartingOver(String firmware) {
    Rig evse = Rig.idle(firmware, "").sim("meter", "5000").advance(ofSeconds(3));
    evse.sim("plug").advance(ofSeconds(100)).sim("reboot").advance(ofSeconds(100));

    int beforeCrash = evse.all("telemetry").size();
    evse.cutBridgePower()
        .sim("reboot")
        .sim("fault", "silence")
        .startBridge()
        .advance(ofSeconds(15));
    assertThat(evse.each("telemetry", "energy_wh").stream().skip(beforeCrash))
        .isNotEmpty()
        .containsOnly("null");
    evse.sim("repair").advance(ofSeconds(100)).sim("unplug").advance(ofSeconds(5));

    assertThat(known(evse, "telemetry", "energy_wh")).isSorted().anyMatch(wh -> wh > 5700);
    assertThat(known(evse, "telemetry", "session_energy_wh")).isNotEmpty().allMatch(wh -> wh >= 0);
    assertThat(known(evse, "session", "energy_wh")).isNotEmpty().allMatch(wh -> wh >= 0);
  }

  @ParameterizedTest
  @DisplayName("wrong-clock")
  @ValueSource(ints = {20_000, -20_000})
  void wrongClockMovesNoTimeoutAndItsCorrectionShowsInTheTimestamps(int days) {
    Rig evse = Rig.idle("v2", "authorization: required").stepWallClock(Duration.ofDays(-days));
    evse.command("authorize", "card").command("set_current", "{\"value\": 12, \"ttl_s\": 60}");
    Instant due = evse.now().wall().plusSeconds(60).plus(Duration.ofDays(days));

    evse.advance(ofSeconds(20))
        .stepWallClock(Duration.ofDays(days))
        .sim("plug")
        .advance(ofSeconds(10));

    assertThat(evse.outlet()).matches(LIVE.and(duty(2000)));
    assertThat(evse.text("at")).endsWith("Z");
    assertThat(Instant.parse(evse.text("at")))
        .isBetween(evse.now().wall().minusSeconds(10), evse.now().wall());
    assertThat(evse.state().getAsJsonArray("limits").asList())
        .extracting(limit -> limit.getAsJsonObject().get("expires_at"))
        .filteredOn(JsonElement::isJsonPrimitive)
        .extracting(time -> Instant.parse(time.getAsString()))
        .containsExactly(due);
    assertThat(evse.until(duty(1000))).isBetween(ofSeconds(30), ofMillis(30_200));

    evse.stepWallClock(Duration.ofDays(days)).sim("unplug").advance(ofSeconds(3));
    Instant started = Instant.parse(evse.last("session").get("started_at").getAsString());
    Instant ended = Instant.parse(evse.last("session").get("ended_at").getAsString());
    assertThat(Duration.between(started, ended)).isCloseTo(ofSeconds(40), ofSeconds(2));
  }

  @Test
  @DisplayName("enabled-meaning")
  void enabledMeaningIsThePermissionAloneAndCMeansThatEnergyMayFlow() {
    Rig evse = Rig.idle("v2", "");
    Supplier<String> shown =
        () -> evse.advance(ofSeconds(10)).text("enabled") + " " + evse.text("iec_status");

    assertThat(shown.get()).isEqualTo("true A");
    evse.sim("plug");
    assertThat(shown.get()).isEqualTo("true C");
    evse.sim("full");
    assertThat(shown.get()).isEqualTo("true B");
    evse.command("set_current", "0").sim("pilot", "C");
    assertThat(shown.get()).as("asking for what is not on offer").isEqualTo("true B");
    evse.command("set_enabled", "false").command("set_current", "16");
    assertThat(shown.get()).isEqualTo("false B");
    assertThat(evse.text("pilot")).isEqualTo("C");
    evse.command("set_enabled", "true").command("emergency_stop", "");
    assertThat(shown.get()).isEqualTo("true F");
  }

  @ParameterizedTest
  @DisplayName("unlock-under-load")
  @ValueSource(strings = {"pilot fault", "unlock"})
  void unlockUnderLoadWaitsForTheBoardsWordThatTheContactorIsOpen(String cause) {
    Consumer<Rig> provoke =
        cause.equals("unlock")
            ? evse -> evse.command("unlock", "PRESS")
            : evse -> evse.sim("fault", "short");

    Rig confirmed = Rig.charging("v2", "", "manual");
    provoke.accept(confirmed);
    confirmed.during(ofSeconds(10), LOCKED.or(DEAD));
    assertThat(confirmed.outlet()).matches(UNLOCKED);

    Rig unconfirmed = Rig.charging("v2", "", "manual").lose("relais_state");
    provoke.accept(unconfirmed);
    unconfirmed.during(ofMinutes(1), LOCKED);
  }
}
