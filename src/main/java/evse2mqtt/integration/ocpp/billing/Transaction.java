package evse2mqtt.integration.ocpp.billing;

import static evse2mqtt.integration.ocpp.json.Compose.object;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.tree.Session;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One session as the backend is to hear of it. Its messages are made only when they are sent, so
 * they can wait for the id that the backend gives it.
 */
public final class Transaction {
  public static final int MAX_ID_TAG = 20;
  private static final int MAX_DATA_CHARACTERS = 16_000;
  private static final int OTHER_CHARACTERS = 900;

  /** The reasons for which we stop one ourselves. */
  public enum Cause {
    LOCAL,
    REMOTE,
    DE_AUTHORIZED,
    SOFT_RESET,
    HARD_RESET
  }

  private final long key;
  private final String evse;
  private final int connector;
  private final String idTag;
  private final long meterStartWh;
  private final boolean meterGuessed;
  private final Runnable changed;
  private Session session;
  private Instant startedAt;
  private boolean offered;
  private boolean repeated;
  private @Nullable Integer id;
  private @Nullable String parentIdTag;
  private boolean suspended;
  private @Nullable Cause cause;
  private @Nullable String stoppedBy;
  private List<JsonObject> data;

  /** From its stored form, which a new one is given too. */
  Transaction(Fields json, Runnable changed) {
    this.changed = changed;
    key = json.whole("key");
    evse = json.text("evse");
    connector = json.integer("connector");
    idTag = json.text("id_tag");
    meterStartWh = json.whole("meter_start_wh");
    meterGuessed = json.flag("meter_guessed");
    session = Session.of(json.fields("session"));
    startedAt = json.has("started_at") ? json.time("started_at") : session.startedAt();
    offered = json.has("offered") && json.flag("offered");
    id = json.optional("id", Fields::integer);
    parentIdTag = json.optional("parent_id_tag", Fields::text);
    suspended = json.has("suspended") && json.flag("suspended");
    cause = json.has("cause") ? json.choice("cause", Cause.class) : null;
    stoppedBy = json.optional("stopped_by", Fields::text);
    data = json.objects("data", Fields::json);
  }

  JsonObject json() {
    return object(
        "key", key,
        "evse", evse,
        "connector", connector,
        "id_tag", idTag,
        "meter_start_wh", meterStartWh,
        "meter_guessed", meterGuessed,
        "session", session.json(),
        "started_at", startedAt,
        "offered", offered,
        "id", id,
        "parent_id_tag", parentIdTag,
        "suspended", suspended,
        "cause", cause,
        "stopped_by", stoppedBy,
        "data", data);
  }

  /** Takes the bridge's newer word. Its growing energy alone is not worth a write. */
  void follow(Session newer) {
    if (newer.hasEnded() || !newer.startedAt().equals(session.startedAt())) {
      changed.run();
    }
    // A repeated StartTransaction must be the same, or the backend cannot tell that it is one.
    startedAt = offered ? startedAt : newer.startedAt();
    session = newer;
  }

  /** Ends it with the last that is known, because the bridge no longer knows of it. */
  void abandon(Instant at) {
    Session last = session;
    follow(
        new Session(
            last.id(),
            last.token(),
            last.startedAt(),
            at,
            last.meterStartWh(),
            null,
            last.energyWh(),
            null));
  }

  JsonObject start() {
    repeated = offered;
    if (!offered) {
      offered = true;
      changed.run();
    }
    return object(
        "connectorId", connector,
        "idTag", idTag,
        "meterStart", meterStartWh,
        "timestamp", startedAt);
  }

  JsonObject stop() {
    Double stopWh = session.meterStopWh();
    long meterStop =
        meterGuessed || stopWh == null
            ? meterStartWh + Math.round(requireNonNullElse(session.energyWh(), 0.0))
            : Math.round(stopWh);
    boolean ours = cause != null && "stopped".equals(session.stopReason());
    return object(
        "transactionId",
        id,
        "idTag",
        ours ? stoppedBy : null,
        "meterStop",
        Math.max(meterStop, meterStartWh),
        "timestamp",
        endedAt(),
        "reason",
        ours ? cause : reason(),
        "transactionData",
        data.isEmpty() ? null : data);
  }

  private String reason() {
    return switch (requireNonNullElse(session.stopReason(), "")) {
      case "unplugged" -> "EVDisconnected";
      case "stopped", "ended_by_board" -> "Local";
      case "unlocked" -> "UnlockCommand";
      case "emergency_stop" -> "EmergencyStop";
      case "interrupted" -> "PowerLoss";
      case "shutdown" -> "Reboot";
      default -> "Other";
    };
  }

  void numbered(int byBackend) {
    id = byBackend;
    changed.run();
  }

  public void belongsTo(@Nullable String parent) {
    if (parent != null) {
      parentIdTag = parent;
      changed.run();
    }
  }

  /** It goes on, but gets no more energy. */
  public void suspend() {
    suspended = true;
    changed.run();
  }

  /**
   * The first cause stands.
   *
   * @param card that was shown to stop it
   */
  public void requestStop(Cause why, @Nullable String card) {
    if (cause == null) {
      cause = why;
      stoppedBy = card;
      changed.run();
    }
  }

  /** For its StopTransaction. Once that is large, every other one goes. */
  public void addData(JsonObject meterValue) {
    var all = new ArrayList<>(data);
    all.add(meterValue);
    data = all.toString().length() > MAX_DATA_CHARACTERS ? Readings.thinned(all) : all;
    changed.run();
  }

  /** At least the length of its stored form. */
  int weight() {
    return OTHER_CHARACTERS + data.toString().length();
  }

  Instant startedAt() {
    return startedAt;
  }

  /** Never before the start that the backend has, whatever the clock did. */
  Instant endedAt() {
    return Collections.max(List.of(startedAt, requireNonNull(session.endedAt())));
  }

  /** Ours, and known before the backend has given an id. */
  public long key() {
    return key;
  }

  String evse() {
    return evse;
  }

  public String idTag() {
    return idTag;
  }

  public Session session() {
    return session;
  }

  public @Nullable Integer id() {
    return id;
  }

  public @Nullable String parentIdTag() {
    return parentIdTag;
  }

  /** Whether the backend may have had its StartTransaction before the last one. */
  public boolean wasRepeated() {
    return repeated;
  }

  public boolean isSuspended() {
    return suspended;
  }

  public @Nullable Cause cause() {
    return cause;
  }
}
