package evse2mqtt.integration.ocpp.billing;

import static evse2mqtt.integration.ocpp.json.Compose.object;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Stored;
import evse2mqtt.integration.ocpp.tree.Session;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The transactions whose end the backend has not confirmed, and how far each EVSE's sessions have
 * been taken. They share a file, so that a power cut neither skips a session nor takes it twice.
 */
public final class Journal extends Stored {
  /** About 1100 transactions. Later ones wait in the bridge's history. */
  private static final int MAX_WEIGHT = 1_000_000;

  private final String freeIdTag;
  private List<Transaction> transactions = new ArrayList<>();

  /** By EVSE. Empty for one that has been heard, and has never had a session. */
  private Map<String, Optional<Session>> taken = new TreeMap<>();

  private long lastKey;

  /**
   * @param freeIdTag stands in for the token of a session that has none
   */
  public Journal(String freeIdTag) {
    super("billing");
    this.freeIdTag = freeIdTag;
  }

  boolean knows(String evse) {
    return taken.containsKey(evse);
  }

  @Nullable Session lastTaken(String evse) {
    return taken.getOrDefault(evse, Optional.empty()).orElse(null);
  }

  /** Sessions up to that one are none of the backend's business. */
  void begin(String evse, @Nullable Session before) {
    taken.put(evse, Optional.ofNullable(before));
    markChanged();
  }

  /**
   * @param guessWh for a session whose first reading is unknown
   */
  void add(String evse, int connector, Session session, double guessWh) {
    JsonObject json =
        object(
            "key",
            ++lastKey,
            "evse",
            evse,
            "connector",
            connector,
            "id_tag",
            idTag(session.token()),
            "meter_start_wh",
            Math.round(requireNonNullElse(session.meterStartWh(), guessWh)),
            "meter_guessed",
            session.meterStartWh() == null,
            "session",
            session.json());
    transactions.add(new Transaction(new Fields(json), this::markChanged));
    begin(evse, session);
  }

  /** A token that is too long is not cut, since that could make it somebody else's. */
  private String idTag(@Nullable String token) {
    if (token == null || token.length() <= Transaction.MAX_ID_TAG) {
      return requireNonNullElse(token, freeIdTag);
    }
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8));
      return "#" + HexFormat.of().formatHex(hash).substring(0, Transaction.MAX_ID_TAG - 1);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  void follow(Transaction open, Session newer) {
    open.follow(newer);
    taken.put(open.evse(), Optional.of(newer));
  }

  /** The one whose session runs there. */
  public @Nullable Transaction open(String evse) {
    for (int i = transactions.size() - 1; i >= 0; i--) {
      Transaction transaction = transactions.get(i);
      if (transaction.evse().equals(evse)) {
        return transaction.session().hasEnded() ? null : transaction;
      }
    }
    return null;
  }

  /** The EVSEs that have one. */
  public List<String> inUse() {
    return taken.keySet().stream().filter(evse -> open(evse) != null).toList();
  }

  void remove(Transaction transaction) {
    if (transactions.remove(transaction)) {
      markChanged();
    }
  }

  boolean isFull() {
    return transactions.stream().mapToInt(Transaction::weight).sum() >= MAX_WEIGHT;
  }

  /** Those of one EVSE are in the order of its sessions. */
  List<Transaction> all() {
    return Collections.unmodifiableList(transactions);
  }

  @Override
  public JsonObject json() {
    var evses = new ArrayList<JsonObject>();
    taken.forEach(
        (evse, last) ->
            evses.add(object("name", evse, "last", last.map(Session::json).orElse(null))));
    return object(
        "last_key", lastKey,
        "evses", evses,
        "transactions", transactions.stream().map(Transaction::json).toList());
  }

  @Override
  public void restore(Fields json) {
    var evses = new TreeMap<String, Optional<Session>>();
    for (Fields evse : json.list("evses", Fields::fields)) {
      evses.put(
          evse.text("name"),
          Optional.ofNullable(evse.optional("last", Fields::fields)).map(Session::of));
    }
    List<Transaction> waiting =
        json.objects("transactions", stored -> new Transaction(stored, this::markChanged));
    lastKey = json.whole("last_key");
    transactions = new ArrayList<>(waiting);
    taken = evses;
  }
}
