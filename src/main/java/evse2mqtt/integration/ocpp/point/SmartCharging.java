package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Moment;
import evse2mqtt.integration.ocpp.billing.Transaction;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.smart.Composite;
import evse2mqtt.integration.ocpp.smart.Profile;
import evse2mqtt.integration.ocpp.smart.Profile.Purpose;
import evse2mqtt.integration.ocpp.smart.Profiles;
import evse2mqtt.integration.ocpp.smart.Rate;
import evse2mqtt.integration.ocpp.smart.Stack;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The backend's calls about charging profiles. */
final class SmartCharging {
  private static final Logger LOG = LoggerFactory.getLogger(SmartCharging.class);

  private final Station station;
  private final Profiles profiles;
  private final Supplier<Moment> clock;

  SmartCharging(Station station, Profiles profiles, Supplier<Moment> clock) {
    this.station = station;
    this.profiles = profiles;
    this.clock = clock;
  }

  String set(Fields request) {
    int number = request.integer("connectorId");
    Profile profile = Profile.of(request.fields("csChargingProfiles"));
    // A limit that one of them would not keep must not be promised.
    if (station.addressed(number).stream().anyMatch(c -> c.evse().lacks("set_current"))) {
      return "NotSupported";
    }
    Transaction open = station.connector(number).map(Connector::transaction).orElse(null);
    Long owner = open != null && profile.purpose() == Purpose.TX_PROFILE ? open.key() : null;
    String defect = profile.defect() != null ? profile.defect() : misfit(profile, number, open);
    if (defect == null && profiles.install(number, owner, profile, clock.get().wall())) {
      return "Accepted";
    }
    LOG.warn(
        "Rejecting charging profile {}: {}.",
        profile.id(),
        requireNonNullElse(defect, "there is no room"));
    return "Rejected";
  }

  private @Nullable String misfit(Profile profile, int number, @Nullable Transaction open) {
    if (station.addressed(number).isEmpty()) {
      return "there is no such connector";
    }
    Integer id = profile.transactionId();
    return switch (profile.purpose()) {
      case CHARGE_POINT_MAX_PROFILE -> number == 0 ? null : "a maximum belongs to connector 0";
      case TX_DEFAULT_PROFILE -> null;
      // Its id may be on its way, behind this call.
      case TX_PROFILE ->
          open != null && (id == null || open.id() == null || id.equals(open.id()))
              ? null
              : "its transaction is not running on that connector";
    };
  }

  String clear(Fields request) {
    request.allowOnly("id", "connectorId", "chargingProfilePurpose", "stackLevel");
    Integer id = request.optional("id", Fields::integer);
    Integer number = request.optional("connectorId", Fields::integer);
    Integer level = request.optional("stackLevel", Fields::integer);
    Purpose purpose =
        request.has("chargingProfilePurpose")
            ? request.choice("chargingProfilePurpose", Purpose.class)
            : null;
    Predicate<Profiles.Installed> meant =
        id != null
            ? entry -> entry.profile().id() == id
            : entry ->
                (number == null || entry.connector() == number)
                    && (level == null || entry.profile().stackLevel() == level)
                    && (purpose == null || entry.profile().purpose() == purpose);
    return profiles.remove(meant) ? "Accepted" : "Unknown";
  }

  JsonObject composite(Fields request) {
    int number = request.integer("connectorId");
    int durationS = request.integer("duration");
    Rate.Unit unit =
        request.has("chargingRateUnit")
            ? request.choice("chargingRateUnit", Rate.Unit.class)
            : Rate.Unit.A;
    Instant from = clock.get().wall().truncatedTo(ChronoUnit.SECONDS);
    List<Composite.Part> parts =
        station.addressed(number).stream()
            .map(connector -> new Composite.Part(stackOf(connector), connector.supply()))
            .toList();
    JsonObject schedule =
        parts.isEmpty() || durationS < 0
            ? null
            : new Composite(profiles.ofStation(), parts).schedule(from, durationS, unit);
    return schedule == null
        ? object("status", "Rejected")
        : object(
            "status", "Accepted",
            "connectorId", number,
            "scheduleStart", from,
            "chargingSchedule", schedule);
  }

  /** Without a transaction, as if one began now. */
  Stack stackOf(Connector connector) {
    Connector.Grant grant = connector.grant();
    return profiles.ofConnector(
        connector.number(),
        grant == null ? null : grant.profile(),
        requireNonNullElse(connector.began(), clock.get()).wall());
  }

  /** A TxProfile ends with its transaction. */
  void dropOrphans() {
    profiles.remove(
        entry ->
            entry.transaction() != null
                && station
                    .connector(entry.connector())
                    .map(Connector::transaction)
                    .filter(open -> Objects.equals(open.key(), entry.transaction()))
                    .isEmpty());
  }
}
