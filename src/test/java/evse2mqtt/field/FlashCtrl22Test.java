package evse2mqtt.field;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.board.ctrl22.sim.Ctrl22Simulators;
import evse2mqtt.board.yeti.sim.YetiSimulators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlashCtrl22Test {
  private static final String TCP = "tcp://board.invalid:23";

  @TempDir private Path directory;
  private final ScriptedOperator operator = new ScriptedOperator();
  private FieldRig rig = new FieldRig(Ctrl22Simulators.current());
  private StandIn avrdude;
  private Path image;

  @BeforeEach
  void prepare() throws IOException {
    image = Files.writeString(directory.resolve("c.hex"), SampleImages.hex(0x200, 0x1000));
    avrdude = StandIn.of(directory, "avrdude", "echo written >&2");
    operator.seeing("Running", () -> assertThat(rig.open).isFalse());
    operator.seeing("written", () -> rig.replace(Ctrl22Simulators.blank()));
  }

  private void flash(String link, boolean recover) throws Exception {
    Hookup hookup = rig.hookup(link);
    Flashing.run(new Ctrl22Target(hookup, avrdude.tool(), 2424), hookup, image, recover, operator);
  }

  private void assertRefused(boolean recover, String message) {
    assertThatThrownBy(() -> flash(TCP, recover)).hasMessageContaining(message);
    assertThat(rig.sent).allMatch(line -> line.matches("(\\w+\\?)?\r\n"));
    assertThat(avrdude.runs()).isEmpty();
  }

  @Test
  void oldFirmwareIsReplacedOverASerialPort() throws Exception {
    rig = new FieldRig(Ctrl22Simulators.manual());
    flash("/dev/board", false);
    assertThat(avrdude.runs())
        .containsExactly(
            "-p atmega4808 -c arduino -D -b 115200 -P /dev/board -U flash:w:" + image + ":i");
    assertThat(operator.transcript())
        .containsSubsequence("firmware 1.3", "reset pin", "now runs firmware 1.5", "commission");
  }

  @Test
  void overTcpTheToolGetsTheLoaderPort() throws Exception {
    flash(TCP, false);
    assertThat(avrdude.runs()).singleElement().asString().contains("-P net:board.invalid:2424 ");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChargeInEitherDialectIsLeftAlone(boolean old) {
    rig = new FieldRig(old ? Ctrl22Simulators.manual() : Ctrl22Simulators.current());
    rig.board.arrive("");
    rig.sleep(ofSeconds(20));
    assertRefused(false, "is charging");
    assertRefused(true, "is charging");
    assertThat(rig.board.outlet().live()).isTrue();
  }

  @Test
  void aSessionThatHasNoPowerYetIsLeftAloneToo() {
    rig.board.act("button", "");
    assertRefused(false, "in a session (state 11)");
  }

  @Test
  void aBoardThatHidesItsStateIsInDoubt() {
    rig.lostFromBoard = line -> line.startsWith("ccss");
    assertRefused(true, "does not answer 'ccss?'");
  }

  @Test
  void silenceIsRefusedUnlessRecovering() throws Exception {
    rig.board.act("fault", "silence");
    assertRefused(false, "one client at a time");
    flash(TCP, true);
    assertThat(operator.transcript()).contains("now runs firmware 1.5");
  }

  @Test
  void aFailedToolNamesTheRemedy() throws IOException {
    StandIn.of(directory, "avrdude", "exit 1");
    assertThatThrownBy(() -> flash("/dev/board", false))
        .hasMessageContainingAll("avrdude failed with status 1", "DTR", "--recover");
  }

  @Test
  void anotherBoardThatSpeaksIsNoSilentOne() {
    rig = new FieldRig(YetiSimulators.v1());
    assertRefused(true, "it is no Ctrl22");
  }
}
