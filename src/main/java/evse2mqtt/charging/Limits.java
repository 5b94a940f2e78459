package evse2mqtt.charging;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One limit per source. The lowest wins, and no source can touch another's. */
final class Limits {
  private static final Set<String> RESERVED =
      Set.of("installation", "board", "cable", "circuit", "vehicle");
  private static final int MAX_SOURCES = 32;

  private final ChargerRules rules;
  private final Map<String, Limit> named = new TreeMap<>();

  /** Every step asks for it. Null after a change. */
  private @Nullable List<Limit> asAfterRestart;

  /** What EVerest's duty offers; null while there is none. */
  private @Nullable Amperes directed;

  Limits(ChargerRules rules, List<Limit> remembered) {
    this.rules = rules;
    remembered.forEach(limit -> named.put(limit.source(), limit));
  }

  Allowance allowance(Observation seen, @Nullable Integer phases, Moment now) {
    if (rules.installationLimit() == null) {
      return Allowance.NONE_APPLIES;
    }
    Observation.Caps caps = seen.caps();
    var limits = new ArrayList<LimitInForce>();
    limits.add(
        LimitInForce.fixed(
            "installation",
            rules
                .installationLimit()
                .atMost(requireNonNullElse(caps.rating(), rules.installationLimit()))));
    Ratings ratings = seen.vitals().ratings();
    if (ratings != null) {
      limits.add(LimitInForce.fixed("board", ratings.maximum()));
    }
    Amperes cable = caps.cable() == null ? rules.cableLimit() : caps.cable();
    if (cable != null) {
      limits.add(
          LimitInForce.fixed("cable", cable.atMost(requireNonNullElse(rules.cableLimit(), cable))));
    }
    if (caps.vehicle() != null) {
      limits.add(LimitInForce.fixed("vehicle", caps.vehicle()));
    }
    double wattsPerAmpere =
        requireNonNullElse(caps.dcVolts(), requireNonNullElse(phases, 1) * rules.nominalVoltageV());
    for (Limit limit : named.values()) {
      limits.add(inForce(limit, wattsPerAmpere, now));
    }
    if (directed != null) {
      limits.add(LimitInForce.fixed("everest", directed));
    }
    return new Allowance(List.copyOf(limits), rules.minimumWith(ratings), wattsPerAmpere);
  }

  private LimitInForce inForce(Limit limit, double wattsPerAmpere, Moment now) {
    Amperes current = limit.current(wattsPerAmpere, rules.fallback(), now);
    boolean asAsked = current.equals(limit.amount().perPhase(wattsPerAmpere));
    Moment until = limit.lease() == null ? null : limit.lease().until();
    return new LimitInForce(
        limit.source(),
        current,
        asAsked && limit.amount() instanceof Limit.Power power ? power.watts() : null,
        until == null ? null : until.wall(),
        limit.lapsed(now));
  }

  void direct(@Nullable Amperes current) {
    directed = current;
  }

  Answer set(Limit limit, Observation seen, @Nullable Integer phases, Moment now) {
    if (RESERVED.contains(limit.source())) {
      return reserved(limit.source());
    }
    if (named.size() >= MAX_SOURCES && !named.containsKey(limit.source())) {
      return Answer.refused(
          "too_many_sources",
          "There are " + MAX_SOURCES + " limit sources already. Release one first.");
    }
    named.put(limit.source(), limit);
    asAfterRestart = null;
    return effectOf(limit.amount(), allowance(seen, phases, now));
  }

  private static Answer effectOf(Limit.Amount amount, Allowance allowance) {
    Amperes asked = amount.perPhase(allowance.wattsPerAmpere());
    LimitInForce binding = allowance.binding();
    boolean overruled = binding.current().isBelow(asked);
    if (allowance.isTooLow()) {
      var nothing = new Answer.Quantity(0);
      if (asked.equals(Amperes.ZERO)) {
        return Answer.applied(nothing, "No current is allowed, so charging pauses.");
      }
      return Answer.limited(
          nothing,
          overruled ? binding.source() : "below_minimum",
          "The limit of %s by %s is under the minimum of %s, so charging pauses."
              .formatted(binding.current(), describe(binding.source()), allowance.minimum()));
    }
    double effective = binding.current().value();
    if (amount instanceof Limit.Power power) {
      effective = overruled ? Math.floor(effective * allowance.wattsPerAmpere()) : power.watts();
    }
    var value = new Answer.Quantity(effective);
    return overruled
        ? Answer.limited(
            value,
            binding.source(),
            "Limited to " + binding.current() + " by " + describe(binding.source()) + ".")
        : Answer.applied(value, "The limit is " + asked + ".");
  }

  Answer release(String source) {
    if (RESERVED.contains(source)) {
      return reserved(source);
    }
    boolean held = named.remove(source) != null;
    asAfterRestart = null;
    return Answer.applied(
        null, held ? "The limit of " + source + " is dropped." : source + " held no limit.");
  }

  List<Limit> asAfterRestart() {
    if (asAfterRestart == null) {
      asAfterRestart =
          named.values().stream().map(limit -> limit.asAfterRestart(rules.fallback())).toList();
    }
    return asAfterRestart;
  }

  void redate(Moment now) {
    named.replaceAll((source, limit) -> limit.redated(now));
  }

  private static Answer reserved(String source) {
    return Answer.refused(
        "reserved_source", "The source " + source + " is the bridge's own. Choose another name.");
  }

  private static String describe(String source) {
    return RESERVED.contains(source) ? "the " + source : source;
  }
}
