package evse2mqtt.field;

import evse2mqtt.board.chargebyte.FirmwareVersion;
import evse2mqtt.board.chargebyte.Layouts;
import evse2mqtt.board.chargebyte.Packet;
import evse2mqtt.board.chargebyte.PacketSplitter;
import evse2mqtt.board.chargebyte.parameters.BlockLayout;
import evse2mqtt.link.Connection;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Asks a Charge Control Y's safety controller what it is, and listens for a charge. It gets only
 * inquiries: a control frame would end its init state, or overrule another host.
 */
final class ControllerSurvey {
  private static final int CE_C = 4;
  private static final int SAFE_STATE = 1;

  /** Out of init, it reports about five times in this. */
  private static final Duration ROUND = Duration.ofMillis(500);

  /** Together longer than the 1250 ms after which one without a host is in safe state. */
  private static final int ROUNDS = 4;

  /** What a firmware's version means for its parameter block. */
  record Firmware(FirmwareVersion release) {
    String version() {
      return release.number();
    }

    int layoutNumber() {
      return release.parameterVersion();
    }

    /** Old firmware sends 0 because it has no such field, and has the layout numbered so. */
    Optional<BlockLayout> layout() {
      return layoutNumber() == 0 && release.isAtLeast(0, 2, 6)
          ? Optional.empty()
          : BlockLayout.numbered(layoutNumber());
    }

    /** The oldest marks an unused sensor in another way than a built block does. */
    boolean takesBuiltBlocks() {
      return release.isAtLeast(0, 2, 3);
    }
  }

  private final PacketSplitter splitter = new PacketSplitter();
  private @Nullable Firmware firmware;
  private boolean running;
  private boolean safe;
  private boolean charging;

  private ControllerSurvey() {}

  /** The firmware of a controller whose outputs are open for good: in init, or in safe state. */
  static Firmware requireIdle(Hookup hookup) throws IOException {
    var survey = new ControllerSurvey();
    try (Connection connection = hookup.opener().open()) {
      for (int round = 0; round < ROUNDS && !survey.settled(); round++) {
        if (survey.firmware == null) {
          connection.write(Layouts.inquiry(Layouts.FIRMWARE_VERSION).frame());
        }
        FieldClock.Deadline deadline = hookup.clock().after(ROUND);
        while (!deadline.passed()) {
          survey.splitter.split(Hookup.receive(connection)).forEach(survey::read);
        }
      }
    }
    return survey.verdict(hookup);
  }

  private boolean settled() {
    return charging || (firmware != null && (safe || !running));
  }

  private void read(Packet packet) {
    if (packet.id() == Layouts.FIRMWARE_VERSION) {
      firmware = new Firmware(new FirmwareVersion(packet.data()));
    } else if (packet.id() == Layouts.CHARGE_STATE) {
      charging |= Layouts.CE_STATE.of(packet.data()) == CE_C;
      safe = Layouts.SAFE_STATE.of(packet.data()) == SAFE_STATE;
    }
    running |= packet.id() == Layouts.CHARGE_STATE || packet.id() == Layouts.TEMPERATURES;
  }

  private Firmware verdict(Hookup hookup) throws IOException {
    if (charging) {
      throw new IOException(
          "A vehicle is charging, and this would reset the board. End the charge, and try again.");
    }
    if (firmware == null) {
      throw new IOException(
          hookup.silence("Charge Control Y")
              + " 'ra-update reset' restarts its safety controller.");
    }
    if (firmware.release().platform() != FirmwareVersion.CHARGE_CONTROL_Y) {
      throw new IOException(
          "This is no Charge Control Y: its firmware is for platform 0x%02X, not 0x82. Use the vendor's tools."
              .formatted(firmware.release().platform()));
    }
    if (running && !safe) {
      throw new IOException(
          "Another program is driving the board, so a charge could begin. Stop it, and try again.");
    }
    return firmware;
  }
}
