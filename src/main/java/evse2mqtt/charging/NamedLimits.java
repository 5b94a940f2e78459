package evse2mqtt.charging;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The limits that controllers have set: one per source, and no source can touch another's. */
public final class NamedLimits {
  private static final int MAX_SOURCES = 32;

  private final Set<String> reserved;
  private final Amperes fallback;
  private final Map<String, Limit> named = new TreeMap<>();

  /** Every step asks for it. Null after a change. */
  private @Nullable List<Limit> asAfterRestart;

  /**
   * @param reserved the bridge's own sources
   * @param fallback what a lapsed limit falls to
   */
  public NamedLimits(Set<String> reserved, Amperes fallback, List<Limit> remembered) {
    this.reserved = reserved;
    this.fallback = fallback;
    remembered.forEach(limit -> named.put(limit.source(), limit));
  }

  public void addInForce(List<LimitInForce> to, double wattsPerAmpere, int phases, Moment now) {
    for (Limit limit : named.values()) {
      to.add(limit.inForce(wattsPerAmpere, phases, fallback, now));
    }
  }

  /** Empty if it is set; otherwise the refusal. */
  public Optional<Answer> set(Limit limit) {
    if (reserved.contains(limit.source())) {
      return Optional.of(refuseAsReserved(limit.source()));
    }
    if (named.size() >= MAX_SOURCES && !named.containsKey(limit.source())) {
      return Optional.of(
          Answer.refused(
              "too_many_sources",
              "There are " + MAX_SOURCES + " limit sources already. Release one first."));
    }
    named.put(limit.source(), limit);
    asAfterRestart = null;
    return Optional.empty();
  }

  public Answer release(String source) {
    // A stored limit may be older than the reservation of its name.
    if (reserved.contains(source) && !named.containsKey(source)) {
      return refuseAsReserved(source);
    }
    boolean held = named.remove(source) != null;
    asAfterRestart = null;
    return Answer.applied(
        null, held ? "The limit of " + source + " is dropped." : source + " held no limit.");
  }

  public List<Limit> asAfterRestart() {
    if (asAfterRestart == null) {
      asAfterRestart =
          named.values().stream().map(limit -> limit.asAfterRestart(fallback)).toList();
    }
    return asAfterRestart;
  }

  public void redate(Moment now) {
    named.replaceAll((source, limit) -> limit.redated(now));
  }

  /** As it stands in a sentence. */
  public String describe(String source) {
    return reserved.contains(source) ? "the " + source : source;
  }

  private static Answer refuseAsReserved(String source) {
    return Answer.refused(
        "reserved_source", "The source " + source + " is the bridge's own. Choose another name.");
  }
}
