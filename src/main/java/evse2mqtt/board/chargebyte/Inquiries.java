package evse2mqtt.board.chargebyte;

import evse2mqtt.board.Identity;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Outage;
import evse2mqtt.charging.Reason;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Asks the controller who it is, one question at a time. */
final class Inquiries {
  private static final Duration ANSWER_WITHIN = Duration.ofSeconds(1);
  private static final int TRIES = 5;

  private static final List<Integer> WANTED =
      List.of(
          Layouts.FIRMWARE_VERSION, Layouts.GIT_HASH, Layouts.PART_NUMBER_1, Layouts.PART_NUMBER_2);

  private final Map<Integer, Long> answers = new HashMap<>();
  private final Map<Integer, Integer> tries = new HashMap<>();
  private @Nullable Integer awaited;
  private @Nullable Moment askedAt;
  private @Nullable FirmwareVersion version;
  private Identity told = new Identity(null, null);

  void hear(Packet packet) {
    if (WANTED.contains(packet.id())) {
      answers.put(packet.id(), packet.data());
      readAnswers();
    }
    if (awaited != null && awaited == packet.id()) {
      awaited = null;
    }
  }

  private void readAnswers() {
    Long release = answers.get(Layouts.FIRMWARE_VERSION);
    Long hash = answers.get(Layouts.GIT_HASH);
    Long first = answers.get(Layouts.PART_NUMBER_1);
    Long second = answers.get(Layouts.PART_NUMBER_2);
    version = release == null ? null : new FirmwareVersion(release);
    told =
        new Identity(
            null,
            version == null ? null : version.number(),
            hash == null ? null : Field.Whole.HEX.of(hash),
            first == null || second == null ? null : Layouts.partNumber(first, second));
  }

  boolean isFree(Moment now) {
    return awaited == null || now.isAtLeast(ANSWER_WITHIN, askedAt);
  }

  void asked(Packet inquiry, Moment now) {
    awaited = Layouts.PACKET_ID.of(inquiry.data());
    askedAt = now;
    tries.merge(awaited, 1, Integer::sum);
  }

  /** Null if there is nothing more to ask. */
  @Nullable Packet next() {
    for (int id : WANTED) {
      if (!answers.containsKey(id)
          && isAnsweredByThisFirmware(id)
          && tries.getOrDefault(id, 0) < TRIES) {
        return Layouts.inquiry(id);
      }
    }
    return null;
  }

  /** The part number came with 0.3.0. */
  private boolean isAnsweredByThisFirmware(int id) {
    return id < Layouts.PART_NUMBER_1 || (version != null && version.isAtLeast(0, 3, 0));
  }

  /** Why this firmware must not be driven; null if nothing is known against it. */
  @Nullable Outage objection() {
    if (version == null) {
      return null;
    }
    if (version.platform() == FirmwareVersion.CHARGE_SOM) {
      return new Outage(
          Reason.WRONG_FIRMWARE, "This is a Charge SOM, which the bridge can only decode.");
    }
    return version.isForTesting()
        ? new Outage(
            Reason.WRONG_FIRMWARE,
            "The safety controller runs a test firmware. Install the normal one with ra-update.")
        : null;
  }

  Identity identity(@Nullable String protocol) {
    return new Identity(protocol, told.firmware(), told.gitHash(), told.partNumber());
  }
}
