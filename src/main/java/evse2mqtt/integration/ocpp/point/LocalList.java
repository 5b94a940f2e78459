package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.billing.Transaction;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Stored;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The local authorisation list. Only the backend changes it. */
final class LocalList extends Stored {
  static final int MAX_LENGTH = 5000;
  static final int MAX_UPDATE = 1000;

  private enum Update {
    DIFFERENTIAL,
    FULL
  }

  private record Entry(String idTag, @Nullable TagInfo info) {
    static Entry of(Fields json) {
      return new Entry(
          folded(json.text("idTag", Transaction.MAX_ID_TAG)),
          json.has("idTagInfo") ? TagInfo.of(json.fields("idTagInfo")) : null);
    }
  }

  private int version;
  private Map<String, TagInfo> entries = Map.of();

  LocalList() {
    super("local-list");
  }

  private static String folded(String idTag) {
    return Pattern.compile("[a-z]+")
        .matcher(idTag)
        .replaceAll(m -> m.group().toUpperCase(Locale.ROOT));
  }

  @Nullable TagInfo find(String idTag) {
    return entries.get(folded(idTag));
  }

  int version() {
    return entries.isEmpty() ? 0 : version;
  }

  /** All of the update, or none of it. */
  String update(Fields request) {
    int newVersion = request.integer("listVersion");
    boolean full = request.choice("updateType", Update.class) == Update.FULL;
    List<Entry> changes = request.objects("localAuthorizationList", Entry::of);
    if (!full && newVersion <= version()) {
      return "VersionMismatch";
    }
    Map<String, TagInfo> updated = with(full ? Map.of() : entries, changes);
    boolean fits = changes.size() <= MAX_UPDATE && updated.size() <= MAX_LENGTH;
    boolean unique = changes.stream().map(Entry::idTag).distinct().count() == changes.size();
    // In a full list each needs its verdict, and versions below 1 have meanings of their own.
    boolean complete = !full || updated.size() == changes.size();
    if (!fits || !unique || !complete || (newVersion < 1 && !updated.isEmpty())) {
      return "Failed";
    }
    entries = updated;
    version = newVersion;
    markChanged();
    return "Accepted";
  }

  private static Map<String, TagInfo> with(Map<String, TagInfo> before, List<Entry> changes) {
    var after = new TreeMap<>(before);
    for (Entry change : changes) {
      if (change.info == null) {
        after.remove(change.idTag);
      } else {
        after.put(change.idTag, change.info);
      }
    }
    return after;
  }

  @Override
  public JsonObject json() {
    var all = new JsonArray();
    entries.forEach((idTag, info) -> all.add(object("idTag", idTag, "idTagInfo", info.json())));
    return object("version", version, "entries", all);
  }

  @Override
  public void restore(Fields json) {
    Map<String, TagInfo> stored = with(Map.of(), json.objects("entries", Entry::of));
    version = json.integer("version");
    entries = stored;
  }
}
