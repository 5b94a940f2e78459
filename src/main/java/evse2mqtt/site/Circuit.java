package evse2mqtt.site;

import static java.util.Objects.requireNonNull;

import evse2mqtt.charging.Allowance;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.LimitInForce;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.NamedLimits;
import evse2mqtt.config.SiteConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One circuit's limits and meter, which make the room for its EVSEs. */
public final class Circuit {
  private static final String INSTALLATION = "installation";
  private static final String METER = "meter";

  private final SiteConfig.Circuit config;
  private final NamedLimits named;
  private final @Nullable GridMeter meter;

  /** With those of the circuits that it feeds. */
  private final List<Member> members = new ArrayList<>();

  Circuit(SiteConfig.Circuit config, List<Limit> remembered) {
    this.config = config;
    named = new NamedLimits(Set.of(INSTALLATION, METER), config.fallback(), remembered);
    meter = config.meter() == null ? null : new GridMeter(config.meter());
  }

  void add(Member member) {
    members.add(member);
  }

  public Answer setLimit(Limit limit, Moment now) {
    return named.set(limit).orElseGet(() -> effectOf(limit.amount().perPhase(1), now));
  }

  private Answer effectOf(Amperes asked, Moment now) {
    LimitInForce binding = allowance(now).binding();
    var effective = new Answer.Quantity(binding.current().value());
    return binding.current().isBelow(asked)
        ? Answer.limited(
            effective,
            binding.source(),
            "Limited to " + binding.current() + " by " + named.describe(binding.source()) + ".")
        : Answer.applied(effective, "The EVSEs share " + asked + ".");
  }

  public Answer release(String source) {
    return named.release(source);
  }

  /** What it must still know after a restart. */
  public List<Limit> memory() {
    return named.asAfterRestart();
  }

  /**
   * Takes a message of its meter.
   *
   * @param current null if the message holds no reading
   */
  public void read(int phase, @Nullable Amperes current, Moment now) {
    requireNonNull(meter).read(phase, current, now);
  }

  void observe(Moment now) {
    if (meter != null) {
      meter.follow(
          sum(Member::drawn),
          sum(Member::likelyDrawn),
          sum(Member::reserved),
          sum(Member::granted),
          now);
    }
  }

  void redate(Moment now) {
    named.redate(now);
  }

  private Load sum(Function<Member, Load> ofEach) {
    return members.stream().map(ofEach).reduce(Load.NONE, Load::plus);
  }

  /**
   * What its EVSEs may take together.
   *
   * @param warily for a raise
   */
  Load room(boolean warily, Moment now) {
    var limits = new ArrayList<LimitInForce>();
    named.addInForce(limits, 1, Load.PHASES, now);
    Load room =
        Load.even(
            limits.stream().map(LimitInForce::current).reduce(config.maximum(), Amperes::atMost));
    return meter == null ? room : room.atMost(meter.leaves(config.maximum(), warily));
  }

  private Allowance allowance(Moment now) {
    var limits = new ArrayList<LimitInForce>();
    limits.add(new LimitInForce(INSTALLATION, config.maximum(), null, null, false));
    if (meter != null) {
      Amperes left = meter.leaves(config.maximum(), false).lowest();
      limits.add(new LimitInForce(METER, left, null, null, meter.otherLoad() == null));
    }
    named.addInForce(limits, 1, Load.PHASES, now);
    return new Allowance(List.copyOf(limits), Amperes.ZERO, 1);
  }

  public CircuitState state(Moment now) {
    return new CircuitState(
        config,
        allowance(now),
        room(false, now),
        sum(Member::reserved),
        meter == null ? null : meter.status(),
        meter == null ? null : meter.otherLoad(),
        members.stream()
            .filter(member -> member.config.circuit().name().equals(config.name()))
            .map(Member::entry)
            .toList());
  }
}
