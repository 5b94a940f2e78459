package evse2mqtt.field;

import com.google.protobuf.InvalidProtocolBufferException;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.framing.FrameSplitter;
import evse2mqtt.board.framing.Frames;
import evse2mqtt.board.framing.wire.Common;
import evse2mqtt.board.yeti.Generation;
import evse2mqtt.board.yeti.wire.V1;
import evse2mqtt.board.yeti.wire.V2;
import evse2mqtt.link.Connection;
import java.io.IOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a Yeti of either generation says unasked. Its relay cannot be read, so the pilot and the
 * meter must both rule a charge out.
 */
final class YetiSurvey {
  private static final float FLOWING_AMPERES = 1;
  private static final String ASKING = "a car is charging, or asks to";
  private static final String OFFERING = "a car is being offered current";
  private static final String UNCLEAR = "its pilot reading is unclear";

  private final FrameSplitter splitter = new FrameSplitter();
  private boolean heard;
  private boolean metered;
  private @Nullable Generation generation;
  private @Nullable String version;
  private @Nullable String objection;

  /** Listens until every kind of report has come, or the time is up. */
  static YetiSurvey take(Connection connection, FieldClock.Deadline deadline) throws IOException {
    var survey = new YetiSurvey();
    while (!survey.complete() && !deadline.passed()) {
      survey.splitter.split(Hookup.receive(connection)).forEach(survey::read);
    }
    return survey;
  }

  boolean heard() {
    return heard;
  }

  boolean complete() {
    return metered && generation != null && version != null;
  }

  /** Known once the pilot has been reported. */
  @Nullable Generation generation() {
    return generation;
  }

  @Nullable String version() {
    return version;
  }

  /** Why a charge cannot be ruled out; null if it can. */
  @Nullable String objection() {
    return objection != null || complete()
        ? objection
        : "it does not report its pilot and meter, and may be another board";
  }

  private void read(byte[] frame) {
    try {
      byte[] payload = Frames.unwrap(frame);
      heard = true;
      // Only the keep-alive has the same number in both, so each parser skips the other's reports.
      read(V1.FromBoard.parseFrom(payload));
      read(V2.FromBoard.parseFrom(payload));
    } catch (BadFrameException | InvalidProtocolBufferException e) {
      // Every report is repeated within a second.
    }
  }

  private void read(V1.FromBoard message) {
    if (message.hasKeepAlive()) {
      version = message.getKeepAlive().getSwVersionString().replaceAll("[^ -~]", "?");
    } else if (message.hasPowerMeter()) {
      read(message.getPowerMeter());
    } else if (message.hasDebugUpdate()) {
      generation = Generation.V1;
      object(judge(message.getDebugUpdate()));
    }
  }

  private void read(V2.FromBoard message) {
    if (message.hasPowerMeter()) {
      read(message.getPowerMeter());
    } else if (message.hasTelemetry()) {
      generation = Generation.V2;
      object(judge(message.getTelemetry()));
    } else if (message.getRelaisState()) {
      object("its relay is closed");
    }
  }

  private void read(Common.PowerMeter meter) {
    metered = true;
    // Put this way round so that a reading which is no number objects too.
    if (!Stream.of(meter.getIrmsL1(), meter.getIrmsL2(), meter.getIrmsL3())
        .allMatch(amperes -> Math.abs(amperes) < FLOWING_AMPERES)) {
      object("current is flowing");
    }
  }

  private static @Nullable String judge(V1.DebugUpdate debug) {
    if (debug.getSimulation()) {
      return "it is in simulation mode, which hides the real pilot";
    }
    return switch (debug.getLowlevelState()) {
      case PILOT_A, PILOT_E, PILOT_F, PILOT_DISABLED -> null;
      case PILOT_B, PILOT_DF -> debug.getEvsePwmRunning() ? OFFERING : null;
      case PILOT_C, PILOT_D -> ASKING;
      case UNRECOGNIZED -> UNCLEAR;
    };
  }

  /** Whole volts, with anything negative as 0: so a low plateau of 0 means PWM. */
  private static @Nullable String judge(V2.Telemetry pilot) {
    return switch (pilot.getCpVoltageHi()) {
      case 0, 11, 12 -> null;
      case 8, 9 -> pilot.getCpVoltageLo() == 0 ? OFFERING : null;
      case 2, 3, 5, 6 -> ASKING;
      default -> UNCLEAR;
    };
  }

  private void object(@Nullable String reason) {
    if (objection == null) {
      objection = reason;
    }
  }
}
