package evse2mqtt.field;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import evse2mqtt.board.framing.Frames;
import evse2mqtt.board.yeti.sim.YetiSimulators;
import evse2mqtt.board.yeti.wire.V2;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlashYetiTest {
  private static final String UPDATE =
      new String(HexFormat.of().parseHex("0a820102080185e21df600"), ISO_8859_1);

  @TempDir private Path directory;
  private final ScriptedOperator operator = new ScriptedOperator();
  private FieldRig rig = new FieldRig(YetiSimulators.v2());
  private StandIn stm32flash;
  private Path image;

  @BeforeEach
  void prepare() throws IOException {
    image = Files.write(directory.resolve("yeti.bin"), SampleImages.yeti(4096));
    stm32flash = StandIn.of(directory, "stm32flash", "printf 'Wrote 50%%\\r'");
    operator.seeing("Running", () -> assertThat(rig.open).isFalse());
    operator.seeing(" -R ", () -> rig.replace(YetiSimulators.v2()));
  }

  private void flash(boolean recover) throws Exception {
    Hookup hookup = rig.hookup();
    Flashing.run(new YetiTarget(hookup, stm32flash.tool()), hookup, image, recover, operator);
  }

  private void command(V2.ToBoard.Builder message) {
    rig.board.receive(Frames.wrap(message.build().toByteArray()));
    rig.sleep(ofSeconds(3));
  }

  private void plugIn() {
    rig.board.act("plug", "");
    rig.sleep(ofSeconds(10));
  }

  private void assertRefused(boolean recover, String message) {
    assertThatThrownBy(() -> flash(recover)).hasMessageContaining(message);
    assertThat(rig.sent).isEmpty();
    assertThat(stm32flash.runs()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"true, 1.2", "false, 2.1"})
  void eitherGenerationIsWrittenThenResetThenHeard(boolean old, String version) throws Exception {
    rig = new FieldRig(old ? YetiSimulators.v1() : YetiSimulators.v2WithoutPhaseSwitching());
    flash(false);
    assertThat(rig.sent).hasSize(3).endsWith(UPDATE);
    assertThat(stm32flash.runs())
        .containsExactly("-b 115200 -v -w " + image + " /dev/board", "-b 115200 -R /dev/board");
    assertThat(operator.transcript())
        .containsSubsequence("firmware " + version, "Wrote 50%", "now runs firmware 2.2.");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChargeOnOldFirmwareIsLeftAloneEvenWhenRecovering(boolean recover) {
    rig = new FieldRig(YetiSimulators.v1());
    plugIn();
    assertThat(rig.board.outlet().live()).isTrue();
    assertRefused(recover, "not updated");
  }

  @Test
  void aClosedRelayWithoutCurrentIsACharge() {
    plugIn();
    rig.board.act("draw", "0");
    command(V2.ToBoard.newBuilder().setPwmDutyCycle(2667));
    command(V2.ToBoard.newBuilder().setAllowPowerOn(true));
    assertThat(rig.board.outlet().live()).isTrue();
    assertRefused(false, "a car is charging");
  }

  @Test
  void aCarThatCouldStartAtAnyMomentIsRefused() {
    plugIn();
    rig.board.act("full", "");
    command(V2.ToBoard.newBuilder().setPwmDutyCycle(2667));
    assertRefused(false, "being offered current");
  }

  @Test
  void aCarThatIsOfferedNothingIsNoObstacle() throws Exception {
    plugIn();
    flash(false);
    assertThat(stm32flash.runs()).hasSize(2);
  }

  @Test
  void aBoardWhoseMeterIsNeverHeardIsInDoubt() {
    rig.lostFromBoard = frame -> frame.startsWith("\u00e2\u0006", 1);
    assertRefused(true, "does not report its pilot and meter");
  }

  @Test
  void aLostRequestIsRepeated() throws Exception {
    var requests = new AtomicInteger();
    rig.lostToBoard = frame -> frame.equals(UPDATE) && requests.incrementAndGet() == 1;
    flash(false);
    assertThat(requests).hasValue(2);
  }

  @Test
  void theToolIsNotRunAgainstFirmwareThatStaysUp() {
    rig.lostToBoard = frame -> true;
    assertThatThrownBy(() -> flash(false)).hasMessageContaining("ignores the request");
    assertThat(stm32flash.runs()).isEmpty();
  }

  @Test
  void aFailedWriteIsNotFollowedByAResetAndCanBeRetried() throws Exception {
    StandIn.of(directory, "stm32flash", "exit 3");
    assertThatThrownBy(() -> flash(false)).hasMessageContainingAll("status 3", "--recover");
    assertThatThrownBy(() -> flash(false)).hasMessageContainingAll("No Yeti answers", "--recover");
    assertThat(stm32flash.runs()).singleElement().asString().doesNotContain(" -R");

    StandIn.of(directory, "stm32flash", "");
    rig.sent.clear();
    flash(true);
    assertThat(rig.sent).isEmpty();
    assertThat(operator.transcript()).contains("now runs firmware 2.2");
  }

  @Test
  void anImageThatDoesNotStartIsAFailure() {
    operator.seeing(" -R ", () -> rig.board.act("fault", "silence"));
    assertThatThrownBy(() -> flash(false)).hasMessageContaining("is not heard");
  }

  @Test
  void aBadImageIsFoundBeforeThePortIsOpened() throws IOException {
    Files.write(image, new byte[4096]);
    rig.onOpen = () -> fail("The port was opened.");
    assertRefused(false, "does not start as a program");
  }

  @Test
  void aSignalBeforeTheBootloaderChangesNothing() {
    operator.stopping = true;
    assertRefused(false, "Interrupted");
  }
}
