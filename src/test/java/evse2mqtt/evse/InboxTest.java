package evse2mqtt.evse;

import static evse2mqtt.evse.CommandQueue.BURST;
import static evse2mqtt.evse.CommandQueue.MAX_OWN_QUOTAS;
import static evse2mqtt.evse.CommandQueue.OWN_PER_SECOND;
import static evse2mqtt.evse.CommandQueue.PER_SECOND;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import evse2mqtt.mqtt.CommandRouter;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the topic through the inbox to a real EVSE, on a fake clock. */
class InboxTest {
  private static final Duration FLOOD_GAP = Duration.ofSeconds(1).dividedBy(5000);

  private final Rig rig = Rig.idle("v2", "");
  private final List<JsonObject> answers = new ArrayList<>();
  private long nanos;
  private final Inbox inbox = new Inbox(() -> nanos);
  private final CommandRouter router =
      new CommandRouter(
          "base",
          Map.of("garage", new CommandRouter.Target(inbox::submit, null, null)),
          answer -> answers.add(Json.object(answer.payload().get())));

  private void send(String command, String payload) {
    router.accept(
        new Incoming("base/garage/command/" + command, payload.getBytes(UTF_8), false, null, null));
  }

  private void burst(int count, String command, String payload) {
    IntStream.range(0, count).forEach(i -> send(command, payload));
  }

  /** Runs the EVSE after each command, as a thread that keeps up would. */
  private void steadily(int count, Duration gap, IntFunction<String> command)
      throws InterruptedException {
    for (int i = 0; i < count; i++) {
      nanos += gap.toNanos();
      send(command.apply(i), "16");
      drain();
    }
  }

  /** Returns what was taken, in order. */
  private List<String> drain() throws InterruptedException {
    var taken = new ArrayList<String>();
    for (var input = inbox.next(Duration.ZERO); input != null; input = inbox.next(Duration.ZERO)) {
      taken.add(input instanceof Input.Commanded told ? told.request().wording().name() : "bytes");
      rig.take(input);
    }
    return taken;
  }

  private List<String> reasons() {
    return answers.stream()
        .map(answer -> answer.get("command").getAsString() + ":" + answer.get("reason"))
        .map(reason -> reason.replace("\"", ""))
        .toList();
  }

  private long turnedAway() {
    return reasons().stream().filter(reason -> reason.endsWith(":busy")).count();
  }

  @Test
  void aBurstIsTakenUpToTheLimitAndThenRefusedAtOnce() throws InterruptedException {
    burst(BURST + OWN_PER_SECOND, "set_current", "10");
    assertThat(answers).isEmpty();

    send("set_current", "{\"value\": 16, \"id\": 7}");
    assertThat(reasons()).containsExactly("set_current:busy");
    assertThat(answers.get(0).toString())
        .contains("\"id\":7", "refused", "2500 at once, then up to 1000 a second");

    assertThat(drain()).hasSize(BURST + OWN_PER_SECOND);
    assertThat(rig.last("state").toString()).contains("\"source\":\"mqtt\",\"current_a\":10.0");
  }

  @Test
  void theStatedRateCanGoOnAfterAWholeBurst() throws InterruptedException {
    burst(BURST, "set_current", "16");
    drain();
    steadily(2 * PER_SECOND, Duration.ofSeconds(1).dividedBy(PER_SECOND), i -> "set_current");
    assertThat(reasons()).hasSize(BURST + 2 * PER_SECOND).containsOnly("set_current:null");
  }

  @Test
  void aFloodIsHeldToTheRateAndEachCommandIsAnsweredOnce() throws InterruptedException {
    steadily(5000, FLOOD_GAP, i -> "set_current");
    answers.clear();

    steadily(5000, FLOOD_GAP, i -> "set_current");
    assertThat(answers).hasSize(5000);
    assertThat(5000 - turnedAway()).isCloseTo(PER_SECOND + OWN_PER_SECOND, within(1L));
  }

  @Test
  void timeMakesNoRoomWhileTheEvseTakesNothing() {
    burst(BURST + OWN_PER_SECOND, "set_current", "16");
    nanos += Duration.ofDays(400).toNanos();
    send("set_current", "16");
    assertThat(reasons()).containsExactly("set_current:busy");
  }

  @Test
  void afterYearsOfRestAWholeBurstIsTaken() throws InterruptedException {
    burst(BURST, "set_current", "16");
    drain();
    nanos += Duration.ofDays(1000).toNanos();
    burst(BURST, "set_current", "16");
    assertThat(turnedAway()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"128, 2520", "129, 1260", "4096, 80"})
  void aLargePayloadCountsOnceForEvery128Bytes(int bytes, int taken) {
    burst(3000, "set_current", " ".repeat(bytes - 2) + "16");
    assertThat(3000 - turnedAway()).isEqualTo(taken);
  }

  @Test
  void oneSourcesFloodKeepsOutNoOtherLimitAndNoOtherCommand() throws InterruptedException {
    burst(3000, "set_current/wild", "16");
    burst(100, "set_power/wild", "11000");
    answers.clear();

    burst(OWN_PER_SECOND, "set_current/fuse", "8");
    send("authorize", "card");
    assertThat(answers).isEmpty();
    drain();
    assertThat(rig.text("limited_by")).isEqualTo("fuse");
  }

  @ParameterizedTest
  @CsvSource({"stop, PRESS", "set_enabled, false", "set_available, OFF"})
  void notEvenMadeUpSourcesKeepOutWhatEndsOrPausesACharge(String command, String payload)
      throws InterruptedException {
    burst(3000, "set_enabled", "true");
    burst(100, "set_available", "true");
    IntStream.range(0, 100).forEach(i -> send("set_current/s" + i, "16"));
    answers.clear();

    send(command, payload);
    assertThat(answers).isEmpty();
    assertThat(drain()).last().as("so that no earlier command undoes it").isEqualTo(command);
  }

  @Test
  void quotasOfSourcesAreBoundedInNumberAndForgottenOnceUnused() throws InterruptedException {
    burst(BURST, "set_current", "16");
    IntStream.range(0, MAX_OWN_QUOTAS + 1).forEach(i -> send("release/s" + i, "PRESS"));
    assertThat(turnedAway()).isOne();

    drain();
    nanos += Duration.ofSeconds(3).toNanos();
    burst(BURST, "set_current", "16");
    send("release/newcomer", "PRESS");
    assertThat(turnedAway()).isOne();
  }

  @Test
  void aFloodDelaysNeitherAnEmergencyStopNorTheBoard() throws InterruptedException {
    burst(5000, "set_current", "16");
    inbox.fromLink(new Input.Received(new byte[0]));
    send("emergency_stop", "");
    assertThat(drain()).startsWith("emergency_stop", "bytes", "set_current");
    assertThat(rig.faults()).containsExactly("emergency_stop");
  }

  @Test
  void aFloodOfEmergencyStopsIsNeverRefusedAndLetsTheBoardBeHeard() throws InterruptedException {
    burst(5000, "emergency_stop", "");
    inbox.fromLink(new Input.Received(new byte[0]));
    inbox.fromLink(new Input.Received(new byte[0]));
    assertThat(drain())
        .hasSize(Inbox.MAX_EMERGENCIES + 2)
        .startsWith("emergency_stop", "bytes", "emergency_stop", "bytes");
    assertThat(reasons()).hasSize(5000).containsOnly("emergency_stop:null");
  }

  @Test
  void anOvertakenAllClearDoesNotUndoTheEmergency() throws InterruptedException {
    send("clear_faults", "PRESS");
    send("emergency_stop", "");
    drain();
    assertThat(reasons()).containsExactly("clear_faults:superseded", "emergency_stop:null");
    assertThat(rig.faults()).containsExactly("emergency_stop");
  }

  @Test
  void whatIsLeftAtShutdownIsStillAnswered() {
    send("stop", "PRESS");
    inbox.close();
    send("unlock", "PRESS");
    assertThat(reasons()).containsExactly("stop:shutting_down", "unlock:shutting_down");
  }
}
