package evse2mqtt.evse;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.PWM;
import static evse2mqtt.evse.Outlets.duty;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is published, against what a crash or a power cut leaves of it. */
class LedgerTest {
  private static Rig charging() {
    return Rig.charging("v2", "", "ordinary");
  }

  private static void visit(Rig evse) {
    evse.sim("plug", "manual").advance(ofSeconds(1)).sim("unplug").advance(ofSeconds(1));
  }

  private static double totalWh(Rig evse) {
    return evse.last("telemetry").get("energy_wh").getAsDouble();
  }

  @Test
  void theEndOfASessionIsNotToldBeforeItIsSaved() {
    Rig evse = charging();
    evse.store().stall(true);
    evse.sim("unplug").advance(ofMillis(1500));
    assertThat(evse.text("status")).isEqualTo("available");
    assertThat(evse.each("event", "type")).doesNotContain("session_ended");

    evse.cutBridgePower().store().stall(false);
    evse.startBridge().advance(ofSeconds(3));

    assertThat(evse.each("event", "type")).containsOnlyOnce("session_ended");
    assertThat(evse.each("session", "stop_reason")).containsOnly("null", "interrupted");
  }

  @Test
  void aDiskThatHangsDelaysTheNewsByTwoSecondsAndStopsNothing() {
    Rig evse = Rig.idle("v2", "");
    evse.store().stall(true);

    evse.sim("plug").advance(ofMillis(2500));

    assertThat(evse.outlet()).matches(LIVE);
    assertThat(evse.each("event", "type")).containsExactly("plugged", "session_started");
  }

  @Test
  void withAFullDiskChargingGoesOnAndACrashLosesNothing() {
    Rig evse = Rig.idle("v2", "");
    evse.store().fillDisk(true);
    evse.command("set_current", "8").sim("plug").advance(ofSeconds(10));

    evse.killBridge().startBridge().during(ofMinutes(1), LIVE.and(duty(1333)));

    assertThat(evse.each("event", "type")).containsExactly("plugged", "session_started");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30, 53, 55, 200})
  void aPowerCutNeverTakesBackEnergyAndAddsLittle(int secondsIn) {
    Rig evse = charging().advance(ofSeconds(secondsIn));
    double published = totalWh(evse);

    evse.cutBridgePower().sim("unplug").startBridge().advance(ofSeconds(3));

    assertThat(totalWh(evse)).isBetween(published, published + 11_040.0 * 71 / 3600);
  }

  @Test
  void aPowerCutLongAfterTheCarIsFullAddsNothing() {
    Rig evse = charging().sim("full").advance(ofMinutes(7));
    double published = totalWh(evse);
    int writes = evse.store().diskWrites();
    assertThat(evse.advance(ofMinutes(10)).store().diskWrites()).isEqualTo(writes);

    evse.cutBridgePower().startBridge().advance(ofSeconds(3));

    assertThat(totalWh(evse)).isEqualTo(published);
  }

  @Test
  void aCrashKeepsEvenTheLatestOfAStreamOfLimits() {
    Rig evse =
        Rig.idle("v2", "")
            .command("set_current", "10")
            .command("set_current", "9")
            .command("set_current", "7");

    evse.killBridge().startBridge().sim("plug").until(PWM);

    assertThat(evse.outlet()).matches(duty(1166));
  }

  @Test
  void aControllerThatKeepsChangingItsMindIsSlowedToOneWriteAMinute() {
    Rig evse = Rig.idle("v2", "");
    int before = evse.store().diskWrites();

    for (int second = 0; second < 600; second++) {
      evse.command("set_enabled", String.valueOf(second % 2 == 0)).advance(ofSeconds(1));
    }

    assertThat(evse.store().diskWrites() - before).isBetween(20, 31);
    evse.advance(ofMinutes(1)).cutBridgePower().startBridge();
    assertThat(evse.text("enabled")).isEqualTo("false");
  }

  @Test
  void missedEventsOutlastRestartsAndComeInOrderOnce() {
    Rig evse = Rig.idle("v2", "").brokerAway(true);
    visit(evse);
    evse.cutBridgePower().startBridge().advance(ofSeconds(3));
    visit(evse);
    evse.shutDownBridge();

    evse.startBridge()
        .brokerAway(false)
        .advance(ofSeconds(1))
        .killBridge()
        .startBridge()
        .advance(ofSeconds(1));

    List<String> visit = List.of("plugged", "session_started", "unplugged", "session_ended");
    assertThat(evse.each("event", "type"))
        .isEqualTo(Stream.concat(visit.stream(), visit.stream()).toList());
    assertThat(evse.each("event", "seq").stream().map(Long::valueOf).toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void aFullBacklogDropsOtherEventsBeforeSessionsAndCountsThem() {
    Rig evse = Rig.idle("v2", "").brokerAway(true);
    Runnable chatter = () -> evse.evse().controls().presentToken("stranger", evse.now());
    IntStream.range(0, 100).forEach(i -> chatter.run());
    visit(evse);
    IntStream.range(0, 1500).forEach(i -> chatter.run());

    evse.advance(ofSeconds(1)).brokerAway(false).advance(ofSeconds(2));

    assertThat(evse.each("event", "type"))
        .hasSize(Backlog.MAX_EVENTS)
        .containsOnlyOnce("session_started", "session_ended");
    assertThat(evse.last("event").get("seq").getAsLong()).isEqualTo(1604);
    assertThat(evse.evse().droppedEvents()).isEqualTo(604);
  }

  @Test
  void renewingALimitWithALifetimeWritesNothing() {
    Rig evse = Rig.idle("v2", "").command("set_current/solar", "{\"value\": 16, \"ttl_s\": 10}");
    int before = evse.store().diskWrites();

    for (int second = 0; second < 180; second++) {
      evse.command("set_current/solar", "{\"value\": " + (8 + second % 7) + ", \"ttl_s\": 10}")
          .advance(ofSeconds(1));
    }

    assertThat(evse.store().diskWrites()).isEqualTo(before);
  }

  @Test
  void aDiskThatWasFullFromTheFirstStartCostsNoEmergencyStopInACrash() {
    Rig evse = Rig.unattended("v2", "");
    evse.store().fillDisk(true);
    evse.startBridge().command("emergency_stop", "");

    evse.killBridge().startBridge().sim("plug").during(ofSeconds(10), DEAD);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10 11",
        "10 10 11 10 11 11 11",
        "{\"value\":5,\"ttl_s\":9} {\"value\":16,\"ttl_s\":9}"
      })
  void noStreamOfLimitsCausesMoreThanOneWriteAMinute(String payloads) {
    Rig evse = charging().command("set_current", "9");
    String[] cycle = payloads.split(" ");
    int before = evse.store().diskWrites();

    for (int second = 0; second < 300; second++) {
      evse.command("set_current", cycle[second % cycle.length]).advance(ofSeconds(1));
    }

    assertThat(evse.store().diskWrites() - before).isLessThanOrEqualTo(5);
  }

  @Test
  void aLoneChangeOfALimitOutlastsAPowerCutAtOnce() {
    Rig evse =
        charging().command("set_current", "14").advance(ofSeconds(70)).command("set_current", "7");

    evse.cutBridgePower().startBridge().advance(ofSeconds(10));

    assertThat(evse.outlet()).matches(duty(1166));
  }
}
