package evse2mqtt.integration.ocpp.point;

import static java.util.Objects.requireNonNull;

import evse2mqtt.charging.Moment;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.integration.ocpp.billing.Transaction;
import evse2mqtt.integration.ocpp.billing.Transaction.Cause;
import evse2mqtt.integration.ocpp.json.Compose;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Violation;
import evse2mqtt.integration.ocpp.smart.Profile;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Who starts and stops a transaction: a card, the backend, or its second thoughts. */
final class Access {
  private static final Logger LOG = LoggerFactory.getLogger(Access.class);

  /** A reader can report one touch several times, and the second would stop the charge. */
  private static final Duration SAME_TOUCH_WITHIN = Duration.ofSeconds(3);

  private record Touch(String token, Moment at) {}

  private final Station station;
  private final Configuration keys;
  private final Authorizer authorizer;
  private final BooleanSupplier resetting;
  private final Supplier<Moment> clock;
  private final Map<Connector, Touch> touches = new HashMap<>();

  Access(
      Station station,
      Configuration keys,
      Authorizer authorizer,
      BooleanSupplier resetting,
      Supplier<Moment> clock) {
    this.station = station;
    this.keys = keys;
    this.authorizer = authorizer;
    this.resetting = resetting;
    this.clock = clock;
  }

  void card(Connector connector, String token) {
    Touch last = touches.put(connector, new Touch(token, clock.get()));
    if (last != null
        && last.token.equals(token)
        && !clock.get().isAtLeast(SAME_TOUCH_WITHIN, last.at)) {
      return;
    }
    Transaction open = connector.transaction();
    if (token.length() > Transaction.MAX_ID_TAG) {
      LOG.warn(
          "{}: the token is over the 20 characters that OCPP allows.", connector.evse().name());
    } else if (open != null) {
      stopWith(token, open);
    } else if (mayStart(connector)) {
      startIfAccepted(connector, token, null);
    } else {
      LOG.info("{} cannot start a session now, so the card is ignored.", connector.evse().name());
    }
  }

  private void stopWith(String token, Transaction open) {
    String group = open.parentIdTag();
    if (token.equalsIgnoreCase(open.session().token())) {
      open.requestStop(Cause.LOCAL, token);
    } else if (group != null) {
      authorizer.judge(
          token,
          verdict -> {
            if (verdict.isGood() && group.equalsIgnoreCase(verdict.parent())) {
              open.requestStop(Cause.LOCAL, token);
            }
          });
    }
  }

  private void startIfAccepted(Connector connector, String idTag, @Nullable Profile profile) {
    authorizer.judge(
        idTag,
        verdict -> {
          if (verdict.status() != TagInfo.Status.ACCEPTED) {
            LOG.info(
                "{}: the token is refused as {}.",
                connector.evse().name(),
                Compose.word(verdict.status()));
          } else if (mayStart(connector)) {
            grant(connector, idTag, verdict.parent(), profile);
          }
        });
  }

  private void grant(
      Connector at, String idTag, @Nullable String parent, @Nullable Profile profile) {
    at.grant(new Connector.Grant(idTag, parent, profile, keys.seconds(Key.CONNECTION_TIME_OUT)));
  }

  private boolean mayStart(Connector connector) {
    return station.mayStart(connector) && !resetting.getAsBoolean();
  }

  boolean remoteStart(Fields request) {
    // As the bridge will have it, or its session would not be recognised.
    String idTag = request.text("idTag", Transaction.MAX_ID_TAG).strip();
    Profile profile =
        request.has("chargingProfile") ? Profile.of(request.fields("chargingProfile")) : null;
    Optional<Connector> chosen =
        request.has("connectorId")
            ? station.connector(request.integer("connectorId")).filter(this::mayStart)
            : choose();
    if (chosen.isEmpty()
        || idTag.isBlank()
        || !Printable.is(idTag)
        || !suits(profile, chosen.get())) {
      return false;
    }
    if (keys.flag(Key.AUTHORIZE_REMOTE_TX_REQUESTS)) {
      startIfAccepted(chosen.get(), idTag, profile);
    } else {
      grant(chosen.get(), idTag, null, profile);
    }
    return true;
  }

  /** One at which a car waits, before one that is empty. */
  private Optional<Connector> choose() {
    return station.connectors().stream()
        .filter(connector -> mayStart(connector) && connector.grant() == null)
        .min(
            Comparator.comparing(connector -> !requireNonNull(connector.evse().state()).plugged()));
  }

  private static boolean suits(@Nullable Profile profile, Connector connector) {
    return profile == null
        || (profile.purpose() == Profile.Purpose.TX_PROFILE
            && profile.defect() == null
            && connector.evse().takes("set_current"));
  }

  boolean remoteStop(Fields request) {
    Integer id = request.integer("transactionId");
    for (Connector connector : station.connectors()) {
      Transaction running = connector.running();
      if (running != null && id.equals(running.id()) && connector.evse().takes("stop")) {
        running.requestStop(Cause.REMOTE, null);
        return true;
      }
    }
    return false;
  }

  /** The backend has answered a StartTransaction. */
  void started(Transaction transaction, Fields answer) {
    TagInfo verdict;
    try {
      verdict = authorizer.heard(transaction.idTag(), answer);
    } catch (Violation e) {
      // If it has an id, sending it again would make a second transaction.
      LOG.warn(
          "The backend gives no verdict on {}: {}", transaction.session().id(), e.getMessage());
      return;
    }
    transaction.belongsTo(verdict.parent());
    // Some backends take a repeated start for concurrent with the first.
    boolean accepted =
        transaction.wasRepeated() ? verdict.isGood() : verdict.status() == TagInfo.Status.ACCEPTED;
    if (!accepted) {
      LOG.warn(
          "The backend refuses the idTag of {} as {}.",
          transaction.session().id(),
          Compose.word(verdict.status()));
      station.connectors().stream()
          .filter(connector -> transaction.equals(connector.transaction()))
          .forEach(connector -> deauthorize(connector, transaction));
    }
  }

  private void deauthorize(Connector connector, Transaction transaction) {
    if (transaction.session().token() == null) {
      // The bridge is configured to charge anyone, and that is not the backend's to undo.
      return;
    }
    if (keys.flag(Key.STOP_TRANSACTION_ON_INVALID_ID) || connector.evse().lacks("set_current")) {
      transaction.requestStop(Cause.DE_AUTHORIZED, null);
    } else {
      transaction.suspend();
    }
  }
}
