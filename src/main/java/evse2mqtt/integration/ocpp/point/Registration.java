package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.OcppConfig;
import evse2mqtt.integration.ocpp.json.Compose;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.rpc.Call;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** BootNotification, what its answer allows, and the heartbeat. */
final class Registration {
  private static final Logger LOG = LoggerFactory.getLogger(Registration.class);
  private static final Duration OWN_WAIT = Duration.ofSeconds(30);
  private static final Duration LONGEST_WAIT = Duration.ofDays(1);
  private static final Duration CLOCKS_AGREE_WITHIN = Duration.ofMinutes(1);

  private enum Status {
    ACCEPTED,
    PENDING,
    REJECTED
  }

  private final OcppConfig config;
  private final String version;
  private final Configuration keys;
  private final Supplier<Moment> clock;
  private @Nullable Status status;
  private @Nullable Moment nextBoot;
  private @Nullable Moment lastBeat;

  Registration(OcppConfig config, String version, Configuration keys, Supplier<Moment> clock) {
    this.config = config;
    this.version = version;
    this.keys = keys;
    this.clock = clock;
  }

  boolean isAccepted() {
    return status == Status.ACCEPTED;
  }

  boolean isRejected() {
    return status == Status.REJECTED;
  }

  /** The backend has said that we are not to work yet, which is not the same as being offline. */
  boolean isHeldBack() {
    return status != null && !isAccepted();
  }

  void reboot() {
    status = null;
    nextBoot = null;
  }

  @Nullable Call bootIfDue() {
    boolean due = !isAccepted() && (nextBoot == null || !nextBoot.isAfter(clock.get()));
    return due ? boot() : null;
  }

  Call boot() {
    return new Call(
        "BootNotification",
        object(
            "chargePointVendor", config.vendor(),
            "chargePointModel", config.model(),
            "firmwareVersion", version),
        this::answered,
        failure ->
            nextBoot = failure == Call.Failure.DISCONNECTED ? null : clock.get().plus(OWN_WAIT),
        true);
  }

  private void answered(Fields answer) {
    int intervalS = answer.integer("interval");
    status = answer.choice("status", Status.class);
    Moment now = clock.get();
    Duration wait = Duration.ofSeconds(Math.min(intervalS, LONGEST_WAIT.toSeconds()));
    nextBoot = now.plus(intervalS > 0 ? wait : OWN_WAIT);
    lastBeat = now;
    if (!isAccepted()) {
      LOG.warn("The backend says {}. Is {} registered there?", Compose.word(status), config.id());
      return;
    }
    LOG.info("The backend has accepted {}.", config.id());
    if (intervalS > 0) {
      keys.set(Key.HEARTBEAT_INTERVAL, String.valueOf(intervalS));
    }
    compareClocks(answer);
  }

  private void compareClocks(Fields answer) {
    Duration apart = Duration.between(answer.time("currentTime"), clock.get().wall()).abs();
    if (apart.compareTo(CLOCKS_AGREE_WITHIN) > 0) {
      LOG.warn(
          "Our clock and the backend's are {} s apart. Schedules follow ours, so check its time"
              + " service.",
          apart.toSeconds());
    }
  }

  @Nullable Call heartbeatIfDue() {
    Duration interval = keys.seconds(Key.HEARTBEAT_INTERVAL);
    return !interval.isZero() && clock.get().isAtLeast(interval, lastBeat) ? heartbeat() : null;
  }

  Call heartbeat() {
    lastBeat = clock.get();
    return Call.notice("Heartbeat", new JsonObject());
  }
}
