package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Moment;
import evse2mqtt.integration.ocpp.billing.Account;
import evse2mqtt.integration.ocpp.billing.Transaction;
import evse2mqtt.integration.ocpp.smart.Profile;
import evse2mqtt.integration.ocpp.smart.Profiles;
import evse2mqtt.integration.ocpp.smart.Supply;
import evse2mqtt.integration.ocpp.tree.Info;
import evse2mqtt.integration.ocpp.tree.RemoteEvse;
import evse2mqtt.integration.ocpp.tree.Result;
import evse2mqtt.integration.ocpp.tree.State;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One EVSE as a connector. It repeats what the backend has asked for until the state shows it. */
final class Connector {
  private static final Logger LOG = LoggerFactory.getLogger(Connector.class);
  private static final Duration REPEAT_AFTER = Duration.ofSeconds(5);
  private static final Duration LONGEST_SESSION = Duration.ofDays(365);
  private static final Duration LIMIT_WITHIN = Duration.ofSeconds(10);
  private static final double USUAL_VOLTS = 230;

  /** Below this, a DC output is not yet connected to the battery. */
  private static final double LEAST_DC_VOLTS = 50;

  /** An authorisation that waits for its session. */
  record Grant(String idTag, @Nullable String parent, @Nullable Profile profile, Duration valid) {}

  private record Sent(JsonObject payload, Moment at) {}

  private final int number;
  private final RemoteEvse evse;
  private final Account account;
  private final Supplier<Moment> clock;
  private final Map<String, Sent> sent = new HashMap<>();
  private final Set<String> unanswered = new HashSet<>();
  private @Nullable Grant grant;
  private @Nullable Moment grantedAt;
  private @Nullable Moment grantSentAt;
  private boolean grantTaken;
  private @Nullable Transaction timed;
  private @Nullable Moment began;

  Connector(int number, RemoteEvse evse, Account account, Supplier<Moment> clock) {
    this.number = number;
    this.evse = evse;
    this.account = account;
    this.clock = clock;
  }

  int number() {
    return number;
  }

  RemoteEvse evse() {
    return evse;
  }

  Account account() {
    return account;
  }

  /** The open one. */
  @Nullable Transaction transaction() {
    return account.open();
  }

  /** The open one, if the state shows that its session still runs. */
  @Nullable Transaction running() {
    Transaction open = transaction();
    State state = evse.state();
    return open != null && state != null && open.session().id().equals(state.sessionId())
        ? open
        : null;
  }

  boolean hasSession() {
    State state = evse.state();
    return transaction() != null || (state != null && state.sessionId() != null);
  }

  /** Whether a session could start once a car is there. */
  boolean isFree() {
    State state = evse.state();
    return state != null
        && evse.takes("authorize")
        && !hasSession()
        && List.of("available", "preparing").contains(state.status());
  }

  /** The start of the transaction by our own clock, also after either has been set; else null. */
  @Nullable Moment began() {
    Moment now = clock.get();
    return began == null ? null : now.plus(now.since(began).negated());
  }

  @Nullable Grant grant() {
    return grant;
  }

  /** It is sent in {@link #act}, once the bridge has taken the limit that goes with it. */
  void grant(Grant next) {
    grant = next;
    grantedAt = clock.get();
    grantSentAt = null;
    grantTaken = false;
  }

  /** One that the last run has sent. It stands if the state still shows an authorisation. */
  void resume(Grant earlier) {
    grant = earlier;
    grantSentAt = clock.get();
    grantTaken = true;
  }

  void withdrawGrant() {
    if (grant != null && grantSentAt != null && !hasSession()) {
      evse.send("stop", new JsonObject());
    }
    grant = null;
  }

  /** Follows the books, and hands a grant on to its transaction. */
  void observe(Profiles profiles) {
    account.step();
    Transaction open = transaction();
    State state = evse.state();
    if (open == null || !open.equals(timed)) {
      began = null;
    }
    if (open != null && began == null && state != null) {
      Duration age = Duration.between(open.session().startedAt(), state.at());
      // A clock that has just been set can make it anything.
      boolean plausible = !age.isNegative() && age.compareTo(LONGEST_SESSION) < 0;
      began = clock.get().plus(plausible ? age.negated() : Duration.ZERO);
      timed = open;
    }
    if (grant != null && open != null) {
      handOn(grant, open, profiles);
      grant = null;
    } else if (grant != null && hasLapsed(grant, state)) {
      grant = null;
    }
  }

  private void handOn(Grant given, Transaction open, Profiles profiles) {
    if (given.idTag.equalsIgnoreCase(open.idTag())) {
      open.belongsTo(given.parent);
      if (given.profile != null) {
        profiles.install(number, open.key(), given.profile, clock.get().wall());
      }
    }
  }

  /** While the bridge is not heard, its session may have begun. */
  private boolean hasLapsed(Grant given, @Nullable State state) {
    if (state == null || grantSentAt == null || hasSession()) {
      return false;
    }
    return (grantTaken && !state.authorized()) || clock.get().isAtLeast(given.valid, grantSentAt);
  }

  void act(boolean limitInForce) {
    if (grant != null && grantSentAt == null) {
      if (clock.get().isAtLeast(LIMIT_WITHIN, grantedAt)) {
        LOG.warn("{} has not taken its limit, so nobody is authorised.", evse.name());
        grant = null;
      } else if (limitInForce) {
        authorize(grant);
      }
    }
    Transaction running = running();
    Transaction.Cause cause = running == null ? null : running.cause();
    if (cause != null && evse.takes("stop")) {
      insist("stop", new JsonObject(), result -> freePlugAfter(cause, result));
    }
  }

  private void authorize(Grant given) {
    grantSentAt = clock.get();
    evse.send(
        "authorize",
        object("value", given.idTag, "ttl_s", given.valid.toSeconds()),
        result -> {
          // Without an answer it may have been taken, so its profile must stay.
          if (given.equals(grant) && result.isAnswer()) {
            grantTaken = result.taken();
            grant = result.taken() ? given : null;
          }
        });
  }

  /** A normal end frees the plug. After a refused card it stays locked until the car lets go. */
  private void freePlugAfter(Transaction.Cause cause, Result stop) {
    State state = evse.state();
    boolean locked = state != null && Boolean.TRUE.equals(state.locked());
    if (stop.taken()
        && locked
        && cause != Transaction.Cause.DE_AUTHORIZED
        && evse.takes("unlock")) {
      evse.send("unlock", new JsonObject());
    }
  }

  /** Sends it, unless it is unanswered or the very same was sent a moment ago. */
  void insist(String command, JsonObject payload, Consumer<Result> answered) {
    Sent last = sent.get(command);
    boolean recent =
        last != null
            && last.payload.equals(payload)
            && !clock.get().isAtLeast(REPEAT_AFTER, last.at);
    if (!recent && unanswered.add(command)) {
      sent.put(command, new Sent(payload.deepCopy(), clock.get()));
      evse.send(
          command,
          payload,
          result -> {
            unanswered.remove(command);
            answered.accept(result);
          });
    }
  }

  boolean awaits(String command) {
    return unanswered.contains(command);
  }

  Supply supply() {
    Info info = evse.info();
    if (info == null) {
      return new Supply(3, 3, USUAL_VOLTS, 0, null);
    }
    double least = requireNonNullElse(info.minCurrentA(), 0.0);
    Double maxVolts = info.maxVoltageV();
    if (maxVolts != null) {
      double volts =
          evse.telemetry().voltagesV().stream()
              .flatMap(Optional::stream)
              .filter(measured -> measured >= LEAST_DC_VOLTS)
              .findFirst()
              .orElse(maxVolts);
      return new Supply(1, 1, volts, least, info.maxCurrentA());
    }
    State state = evse.state();
    int wired = requireNonNullElse(info.phases(), 3);
    return new Supply(
        state == null ? wired : requireNonNullElse(state.phases(), wired),
        wired,
        requireNonNullElse(info.nominalVoltageV(), USUAL_VOLTS),
        least,
        info.maxCurrentA());
  }
}
