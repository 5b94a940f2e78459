package evse2mqtt.charging;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An EVSE's limits: the bridge's own, the controllers', and its circuit's. The lowest wins. */
final class Limits {
  private static final Set<String> RESERVED =
      Set.of("installation", "board", "cable", Limit.CIRCUIT, "vehicle", "everest");

  private final ChargerRules rules;
  private final NamedLimits named;

  /** Null outside a circuit. It is never saved: each run of the bridge shares out anew. */
  private @Nullable Limit share;

  /** What EVerest's duty offers; null while there is none. */
  private @Nullable Amperes directed;

  Limits(ChargerRules rules, List<Limit> remembered) {
    this.rules = rules;
    named = new NamedLimits(RESERVED, rules.fallback(), remembered);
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
    if (ratings != null && ratings.maximum() != null) {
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
    int connected = requireNonNullElse(phases, 1);
    double wattsPerAmpere = requireNonNullElse(caps.dcVolts(), connected * rules.nominalVoltageV());
    named.addInForce(limits, wattsPerAmpere, connected, now);
    if (share != null) {
      limits.add(share.inForce(wattsPerAmpere, connected, Amperes.ZERO, now));
    }
    if (directed != null) {
      limits.add(LimitInForce.fixed("everest", directed));
    }
    return new Allowance(List.copyOf(limits), rules.minimumWith(ratings), wattsPerAmpere);
  }

  void share(Limit limit) {
    share = limit;
  }

  void direct(@Nullable Amperes current) {
    directed = current;
  }

  Answer set(Limit limit, Observation seen, @Nullable Integer phases, Moment now) {
    return named.set(limit).orElseGet(() -> effectOf(limit.amount(), allowance(seen, phases, now)));
  }

  private Answer effectOf(Limit.Amount amount, Allowance allowance) {
    Amperes asked = amount.perPhase(allowance.wattsPerAmpere());
    LimitInForce binding = allowance.binding();
    boolean overruled = binding.current().isBelow(asked);
    if (allowance.isTooLow()) {
      var nothing = new Answer.Quantity(0);
      if (asked.equals(Amperes.ZERO)) {
        return Answer.applied(nothing, "No current is allowed, so charging pauses.");
      }
      if (binding.source().equals(Limit.CIRCUIT) && !asked.isBelow(allowance.minimum())) {
        return Answer.limited(
            nothing, Limit.CIRCUIT, "The limit is " + asked + ", once the circuit gives a share.");
      }
      return Answer.limited(
          nothing,
          overruled ? binding.source() : "below_minimum",
          "The limit of %s by %s is under the minimum of %s, so charging pauses."
              .formatted(binding.current(), named.describe(binding.source()), allowance.minimum()));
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
            "Limited to " + binding.current() + " by " + named.describe(binding.source()) + ".")
        : Answer.applied(value, "The limit is " + asked + ".");
  }

  Answer release(String source) {
    return named.release(source);
  }

  List<Limit> asAfterRestart() {
    return named.asAfterRestart();
  }

  void redate(Moment now) {
    named.redate(now);
  }
}
