package evse2mqtt.field;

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
  private static final int INQUIRY = 0xFF;
  private static final int FIRMWARE_VERSION = 0x0A;
  private static final int CHARGE_STATE = 0x10;
  private static final int TEMPERATURES = 0x08;
  private static final int PLATFORM_Y = 0x82;
  private static final int CE_C = 4;
  private static final int SAFE_STATE = 1;

  /** Out of init, it reports about five times in this. */
  private static final Duration ROUND = Duration.ofMillis(500);

  /** Together longer than the 1250 ms after which one without a host is in safe state. */
  private static final int ROUNDS = 4;

  /** The answer to the version inquiry. */
  record Firmware(long data) {
    private static final int FIRST_WITH_TODAYS_SENSORS = 0x00_02_03;
    private static final int FIRST_TO_NAME_ITS_LAYOUT = 0x00_02_06;

    String version() {
      return octet(data, 0) + "." + octet(data, 1) + "." + octet(data, 2);
    }

    int platform() {
      return octet(data, 3);
    }

    int layoutNumber() {
      return octet(data, 5) << Byte.SIZE | octet(data, 6);
    }

    /** Old firmware sends 0 because it has no such field, and has the layout numbered so. */
    Optional<BlockLayout> layout() {
      return layoutNumber() == 0 && release() >= FIRST_TO_NAME_ITS_LAYOUT
          ? Optional.empty()
          : BlockLayout.numbered(layoutNumber());
    }

    /** The oldest marks an unused sensor in another way than a built block does. */
    boolean takesBuiltBlocks() {
      return release() >= FIRST_WITH_TODAYS_SENSORS;
    }

    private long release() {
      return data >>> (5 * Byte.SIZE);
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
          connection.write(new Packet(INQUIRY, (long) FIRMWARE_VERSION << 56).frame());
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
    if (packet.id() == FIRMWARE_VERSION) {
      firmware = new Firmware(packet.data());
    } else if (packet.id() == CHARGE_STATE) {
      charging |= octet(packet.data(), 0) >> 4 == CE_C;
      safe = octet(packet.data(), 2) >> 6 == SAFE_STATE;
    }
    running |= packet.id() == CHARGE_STATE || packet.id() == TEMPERATURES;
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
    if (firmware.platform() != PLATFORM_Y) {
      throw new IOException(
          "This is no Charge Control Y: its firmware is for platform 0x%02X, not 0x82. Use the vendor's tools."
              .formatted(firmware.platform()));
    }
    if (running && !safe) {
      throw new IOException(
          "Another program is driving the board, so a charge could begin. Stop it, and try again.");
    }
    return firmware;
  }

  private static int octet(long data, int index) {
    return (int) (data >>> (Byte.SIZE * (7 - index))) & 0xFF;
  }
}
