package evse2mqtt.field;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import evse2mqtt.board.chargebyte.Packet;
import evse2mqtt.board.chargebyte.parameters.BlockLayout;
import evse2mqtt.board.chargebyte.parameters.ParameterBlock;
import evse2mqtt.board.chargebyte.sim.ControllerSimulators;
import evse2mqtt.config.yaml.ConfigException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParameterStorageTest {
  private static final String YAML =
      """
      pt1000s: [72.5 °C, 85 °C, 85 °C, disabled]
      contactors: [with-feedback-normally-open, disabled, disabled]
      estops: [active-low, disabled, disabled]
      """;
  private static final String OLD_YAML =
      YAML.replace("with-feedback-normally-open, disabled,", "with-feedback,");

  @TempDir private Path directory;
  private final ScriptedOperator operator = new ScriptedOperator();
  private FieldRig rig = new FieldRig(ControllerSimulators.current());
  private StandIn raUpdate;

  @BeforeEach
  void prepare() throws IOException {
    raUpdate = StandIn.of(directory, "ra-update", StandIn.RA_UPDATE);
    operator.seeing("Running", () -> assertThat(rig.open).isFalse());
  }

  @AfterEach
  void theBoardGotOnlyInquiriesAndTheToolOnlyTheDataArea() {
    assertThat(rig.sent).allMatch(frame -> frame.charAt(1) == 0xFF);
    assertThat(raUpdate.runs()).allMatch(run -> run.startsWith("-a data -d /dev/board -c chip "));
  }

  private ParameterStorage storage() throws IOException {
    return new ParameterStorage(rig.hookup(), raUpdate.tool(), List.of("-c", "chip"), operator);
  }

  private void install(String yaml) throws ConfigException, IOException {
    storage().install(yaml.getBytes(UTF_8), "p.yaml");
  }

  private void assertBothRefuse(String message) {
    assertThatThrownBy(() -> install(YAML)).hasMessageContaining(message);
    assertThatThrownBy(() -> storage().read()).hasMessageContaining(message);
    assertThat(raUpdate.runs()).isEmpty();
  }

  /** A host that keeps saying Ready. */
  private void drive() {
    byte[] ready = new Packet(0x11, 0x10L << 56).frame();
    rig.onStep =
        () -> {
          if (rig.millis() % 100 == 0) {
            rig.board.receive(ready);
          }
        };
    rig.sleep(ofSeconds(1));
  }

  private void answerWith(String version) {
    String frame = new String(new Packet(0x0A, Long.parseLong(version, 16)).frame(), ISO_8859_1);
    rig.rewrite = bytes -> frame;
  }

  @Test
  void whatIsInstalledCanBeReadBack() throws Exception {
    install(YAML);
    ParameterBlock block = storage().read();
    assertThat(block.layout()).isEqualTo(BlockLayout.V1);
    assertThat(block.yaml()).contains("72.5 °C");
    assertThat(raUpdate.runs())
        .map(run -> run.split(" ")[6])
        .containsExactly("flash", "dump", "dump");
  }

  @Test
  void oldFirmwareGetsTheUnversionedLayout() throws Exception {
    rig = new FieldRig(ControllerSimulators.old());
    assertThatThrownBy(() -> install(YAML)).isInstanceOf(ConfigException.class);
    assertThat(raUpdate.runs()).isEmpty();
    install(OLD_YAML);
    assertThat(storage().read().layout()).isEqualTo(BlockLayout.V0);
  }

  @Test
  void aBlockThatTheFirmwareMisreadsIsPointedOut() throws Exception {
    answerWith("0004008203000200");
    install(YAML);
    answerWith("0003018203000100");
    assertThat(storage().read().layout()).isEqualTo(BlockLayout.V2);
    assertThat(operator.transcript()).contains("has layout 2, which this firmware misreads");
  }

  @ParameterizedTest
  @CsvSource({
    "0003018103000100, platform 0x81",
    "0005008203000300, 'layout 3, which is unknown'",
    "0003018203000000, 'layout 0, which is unknown'"
  })
  void foreignFirmwareIsRefused(String version, String message) {
    answerWith(version);
    assertBothRefuse(message);
  }

  @Test
  void theOldestFirmwareGetsNoBlock() {
    answerWith("0002028203000000");
    assertThatThrownBy(() -> install(OLD_YAML)).hasMessageContaining("0.2.2 would misread");
    assertThat(raUpdate.runs()).isEmpty();
  }

  @Test
  void aChargeIsLeftAlone() {
    drive();
    rig.board.act("plug", "");
    rig.sleep(ofSeconds(20));
    assertBothRefuse("is charging");
    assertThat(rig.board.outlet().live()).isTrue();
  }

  @Test
  void aHostThatTookNoLockIsNoticedAndOneThatHasJustLeftIsWaitedOut() throws Exception {
    drive();
    assertBothRefuse("Another program");
    rig.onStep = () -> {};
    install(YAML);
  }

  @Test
  void silenceIsRefused() {
    rig.lostToBoard = frame -> true;
    assertBothRefuse("No Charge Control Y answers");
  }

  @Test
  void badYamlIsFoundBeforeThePortIsOpened() {
    rig.onOpen = () -> fail("The port was opened.");
    assertThatThrownBy(() -> install(YAML.replace("estops", "estop")))
        .isInstanceOf(ConfigException.class)
        .hasMessageStartingWith("p.yaml:3");
  }

  @Test
  void aFailedWriteWarnsAgainstCharging() throws IOException {
    StandIn.of(directory, "ra-update", "exit 1");
    assertThatThrownBy(() -> install(YAML)).hasMessageContainingAll("status 1", "do not charge");
  }

  @Test
  void aToolThatClaimsSuccessIsNotBelieved() throws IOException {
    StandIn.of(directory, "ra-update", "");
    assertThatThrownBy(() -> install(YAML)).hasMessageContaining("has read nothing");

    StandIn.of(directory, "ra-update", StandIn.RA_UPDATE.replace("cat ", "head -c 20 "));
    assertThatThrownBy(() -> install(YAML)).hasMessageContaining("not the one written");
  }

  @Test
  void anErasedDataAreaIsAFailure() throws IOException {
    Files.write(raUpdate.area(), new byte[4096]);
    assertThatThrownBy(() -> storage().read()).hasMessageContaining("no readable parameter block");
  }
}
