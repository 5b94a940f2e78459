package evse2mqtt.field;

import evse2mqtt.board.framing.Frames;
import evse2mqtt.board.framing.wire.Common;
import evse2mqtt.board.yeti.Generation;
import evse2mqtt.board.yeti.wire.V1;
import evse2mqtt.board.yeti.wire.V2;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.link.Connection;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Updates a Yeti through the STM32's ROM bootloader, with stm32flash. */
public final class YetiTarget implements Flashing.Target {
  /** Three rounds of the slower generation's reports. */
  private static final Duration TO_REPORT = Duration.ofSeconds(3);

  private static final Duration TO_BOOT = Duration.ofSeconds(10);
  private static final Duration BETWEEN_FRAMES = Duration.ofMillis(50);
  private static final Duration TO_LEAVE_FIRMWARE = Duration.ofMillis(700);
  private static final Duration PROOF_OF_SILENCE = Duration.ofMillis(600);
  private static final Duration AFTER_CLOSING = Duration.ofSeconds(1);
  private static final int ATTEMPTS = 3;
  private static final String BAUD_RATE = "115200";

  /** The one command that both generations share. */
  private static final byte[] UPDATE =
      V2.ToBoard.newBuilder()
          .setFirmwareUpdate(Common.FirmwareUpdate.newBuilder().setInvokeRomBootloader(true))
          .build()
          .toByteArray();

  private final Hookup hookup;
  private final ExternalTool stm32flash;
  private @Nullable Generation generation;

  public YetiTarget(Hookup hookup, ExternalTool stm32flash) {
    this.hookup = hookup;
    this.stm32flash = stm32flash;
  }

  @Override
  public String name() {
    return "Yeti";
  }

  @Override
  public void check(Path image) throws ConfigException {
    FirmwareImages.checkYeti(image);
  }

  /** Sends nothing: a waiting bootloader takes its baud rate from the first byte it gets. */
  @Override
  public Optional<String> requireIdle(Connection connection) throws IOException {
    var survey = YetiSurvey.take(connection, hookup.clock().after(TO_REPORT));
    if (survey.heard() && survey.objection() != null) {
      throw new IOException(
          "The Yeti is not updated, because "
              + survey.objection()
              + ". Unplug any car, and try again.");
    }
    generation = survey.generation();
    return Optional.ofNullable(survey.version());
  }

  /** There is no reply, and a frame can be lost. Silence is the only sign of success. */
  @Override
  public void enterBootloader(Connection connection) throws IOException {
    FieldClock clock = hookup.clock();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      for (byte[] payload : List.of(keepAlive(), keepAlive(), UPDATE)) {
        connection.write(Frames.wrap(payload));
        clock.sleep(BETWEEN_FRAMES);
      }
      FieldClock.Deadline gone = clock.after(TO_LEAVE_FIRMWARE);
      while (!gone.passed()) {
        Hookup.receive(connection);
      }
      if (!YetiSurvey.take(connection, clock.after(PROOF_OF_SILENCE)).heard()) {
        return;
      }
    }
    throw new IOException(
        "The board ignores the request to enter its bootloader, and is as it was. Check that it"
            + " is a Yeti, and the wire to its RX pin.");
  }

  private byte[] keepAlive() {
    return generation == Generation.V1
        ? V1.ToBoard.newBuilder()
            .setKeepAlive(V1.HostKeepAlive.getDefaultInstance())
            .build()
            .toByteArray()
        : V2.ToBoard.newBuilder()
            .setKeepAlive(V2.HostKeepAlive.getDefaultInstance())
            .build()
            .toByteArray();
  }

  /**
   * The reset is a run of its own. Given with the write, -R resets after a failure too, and a
   * broken image cannot get back into the bootloader.
   */
  @Override
  public void write(Path image, Operator operator) throws IOException {
    hookup.clock().sleep(AFTER_CLOSING);
    String device = hookup.address().toString();
    stm32flash.run(
        List.of("-b", BAUD_RATE, "-v", "-w", image.toString(), device),
        operator,
        "Do not reset the Yeti or cut its supply: it waits in its bootloader. Run this again with"
            + " --recover.");
    stm32flash.run(
        List.of("-b", BAUD_RATE, "-R", device),
        operator,
        "The image is written and verified, but not started. Switch the Yeti off and on.");
  }

  @Override
  public Optional<String> awaitFirmware() throws IOException {
    try (Connection connection = hookup.opener().open()) {
      var survey = YetiSurvey.take(connection, hookup.clock().after(TO_BOOT));
      String caution =
          survey.generation() == Generation.V1
              ? ", which charges any car until a bridge takes control"
              : "";
      return Optional.ofNullable(survey.version()).map(version -> version + caution);
    }
  }
}
