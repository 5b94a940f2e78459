package evse2mqtt.integration.ocpp.smart;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Stored;
import evse2mqtt.integration.ocpp.smart.Profile.Purpose;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The profiles that are installed. */
public final class Profiles extends Stored {
  public static final int MAX_INSTALLED = 64;

  /**
   * @param transaction our own key of the one that a TxProfile belongs to
   */
  public record Installed(int connector, @Nullable Long transaction, Profile profile) {
    private boolean isReplacedBy(Installed other) {
      return profile.id() == other.profile.id()
          || (connector == other.connector
              && profile.purpose() == other.profile.purpose()
              && profile.stackLevel() == other.profile.stackLevel());
    }
  }

  private List<Installed> installed = List.of();

  public Profiles() {
    super("profiles");
  }

  /** False if there is no room. */
  public boolean install(int connector, @Nullable Long transaction, Profile profile, Instant now) {
    // The whole charge point has no transaction to count from.
    boolean ofStation = profile.purpose() == Purpose.CHARGE_POINT_MAX_PROFILE;
    var added =
        new Installed(connector, transaction, ofStation ? profile.startingAt(now) : profile);
    var kept = new ArrayList<>(installed);
    kept.removeIf(other -> other.isReplacedBy(added));
    if (kept.size() >= MAX_INSTALLED) {
      // Only now, since a clock that is wrong for a while must not cost a profile.
      kept.removeIf(other -> other.profile.isOver(now));
    }
    // A remote start has been promised its profile, and there is one for each connector at most.
    if (kept.size() >= MAX_INSTALLED && (transaction == null || hasOwn(kept, transaction))) {
      return false;
    }
    kept.add(added);
    installed = List.copyOf(kept);
    markChanged();
    return true;
  }

  private static boolean hasOwn(List<Installed> among, Long transaction) {
    return among.stream().anyMatch(other -> transaction.equals(other.transaction));
  }

  /** False if there was none. */
  public boolean remove(Predicate<Installed> which) {
    if (installed.stream().noneMatch(which)) {
      return false;
    }
    installed = installed.stream().filter(which.negate()).toList();
    markChanged();
    return true;
  }

  public Stack ofStation() {
    return new Stack(stacked(0, Purpose.CHARGE_POINT_MAX_PROFILE).toList(), Instant.EPOCH);
  }

  /**
   * A connector's TxProfiles, and below them the defaults. A default of its own takes the place of
   * the one for all connectors on that level.
   *
   * @param coming the TxProfile of a remote start whose transaction has not begun
   */
  public Stack ofConnector(int connector, @Nullable Profile coming, Instant began) {
    var defaults = new TreeMap<Integer, Profile>(Comparator.reverseOrder());
    Stream.of(0, connector)
        .flatMap(number -> stacked(number, Purpose.TX_DEFAULT_PROFILE))
        .forEach(profile -> defaults.put(profile.stackLevel(), profile));
    return new Stack(
        Stream.of(
                Stream.ofNullable(coming),
                stacked(connector, Purpose.TX_PROFILE),
                defaults.values().stream())
            .flatMap(profiles -> profiles)
            .toList(),
        began);
  }

  private Stream<Profile> stacked(int connector, Purpose purpose) {
    return installed.stream()
        .filter(entry -> entry.connector == connector && entry.profile.purpose() == purpose)
        .map(Installed::profile)
        .sorted(Comparator.comparingInt(Profile::stackLevel).reversed());
  }

  @Override
  public JsonObject json() {
    return object("profiles", installed.stream().map(Profiles::json).toList());
  }

  private static JsonObject json(Installed entry) {
    return object(
        "connector", entry.connector,
        "transaction", entry.transaction,
        "profile", entry.profile.json());
  }

  @Override
  public void restore(Fields json) {
    installed =
        json.objects(
            "profiles",
            entry ->
                new Installed(
                    entry.integer("connector"),
                    entry.optional("transaction", Fields::whole),
                    Profile.stored(entry.fields("profile"))));
  }
}
