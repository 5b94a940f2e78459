package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Moment;
import evse2mqtt.integration.ocpp.billing.Transaction;
import evse2mqtt.integration.ocpp.smart.Profiles;
import evse2mqtt.integration.ocpp.smart.Rate;
import evse2mqtt.integration.ocpp.smart.Sharing;
import evse2mqtt.integration.ocpp.smart.Supply;
import evse2mqtt.integration.ocpp.tree.State;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each connector's named limit at what the profiles allow. It works that out afresh in every
 * step, so there is no timer that a clock step could upset.
 */
final class Limiter {
  private static final Duration LIFETIME = Duration.ofSeconds(60);
  private static final Duration RENEWED_AFTER = Duration.ofSeconds(20);
  private static final Duration REPEATED_AFTER = Duration.ofSeconds(2);

  /** IEC 61851 gives a car 5 s to follow a lower offer. */
  private static final Duration CAR_FOLLOWS_WITHIN = Duration.ofSeconds(6);

  /** The most that the commands take. */
  private static final double MAX_A = 5000;

  private static final double MAX_W = 5_000_000;

  private record Order(String command, @Nullable BigDecimal value) {}

  private record Sent(Order order, Moment at, boolean taken) {}

  private record Offer(double amperes, Moment until) {}

  private final Station station;
  private final Profiles profiles;
  private final SmartCharging smart;
  private final Supplier<Moment> clock;
  private final Map<Connector, Sent> sent = new HashMap<>();

  /** The offers of the last seconds, the newest last. */
  private final Map<Connector, Deque<Offer>> offers = new HashMap<>();

  Limiter(Station station, Profiles profiles, SmartCharging smart, Supplier<Moment> clock) {
    this.station = station;
    this.profiles = profiles;
    this.smart = smart;
    this.clock = clock;
  }

  void step() {
    Map<Connector, Rate> shares = shares();
    for (Connector connector : station.connectors()) {
      State state = connector.evse().state();
      if (state != null && connector.evse().takes("set_current")) {
        Supply supply = connector.supply();
        send(
            connector,
            state,
            order(Rate.lower(own(connector), shares.get(connector), supply), supply));
      }
    }
  }

  /** Whether the bridge has confirmed the connector's limit, if it is to have one. */
  boolean isInForce(Connector connector) {
    Sent last = sent.get(connector);
    return connector.evse().state() != null
        && (last == null || last.taken || last.order.value == null);
  }

  private @Nullable Rate own(Connector connector) {
    Transaction open = connector.transaction();
    return open != null && open.isSuspended()
        ? Rate.NOTHING
        : smart.stackOf(connector).at(clock.get().wall());
  }

  /** Of the ChargePointMaxProfile. Those who came first are served first. */
  private Map<Connector, Rate> shares() {
    station.connectors().forEach(this::noteOffer);
    Rate most = profiles.ofStation().at(clock.get().wall());
    List<Connector> all =
        station.connectors().stream().sorted(Comparator.comparingLong(Limiter::arrival)).toList();
    if (most == null || all.isEmpty()) {
      return Map.of();
    }
    if (all.size() == 1) {
      return Map.of(all.get(0), most);
    }
    Rate total = most.over(all.stream().mapToInt(c -> c.supply().phases()).max().orElseThrow());
    double[] divided =
        Sharing.divide(total.value(), all.stream().map(c -> claim(c, total.unit())).toList());
    var shares = new HashMap<Connector, Rate>();
    all.forEach(c -> shares.put(c, new Rate(divided[shares.size()], total.unit(), null)));
    return shares;
  }

  private static long arrival(Connector connector) {
    Transaction open = connector.transaction();
    return open == null ? Long.MAX_VALUE : open.key();
  }

  private void noteOffer(Connector connector) {
    Moment now = clock.get();
    State state = connector.evse().state();
    Deque<Offer> recent = offers.computeIfAbsent(connector, any -> new ArrayDeque<>());
    Offer last = recent.peekLast();
    Double known = state == null ? null : state.offeredCurrentA();
    // A board that is not heard goes on charging as it was.
    double assumed = last != null && connector.hasSession() ? last.amperes : 0;
    double amperes = requireNonNullElse(known, assumed);
    recent.removeIf(offer -> offer.amperes <= amperes || now.isAfter(offer.until));
    recent.add(new Offer(amperes, now.plus(CAR_FOLLOWS_WITHIN)));
  }

  private Sharing.Claim claim(Connector connector, Rate.Unit unit) {
    Supply supply = connector.supply();
    Rate own = own(connector);
    double most =
        Math.min(supply.most(unit), own == null ? Double.MAX_VALUE : own.in(unit, supply));
    Deque<Offer> recent = requireNonNull(offers.get(connector));
    double perAmpere = unit == Rate.Unit.A ? 1 : supply.wattsPerAmpere();
    return new Sharing.Claim(
        connector.hasSession() || connector.grant() != null,
        supply.least(unit),
        most,
        recent.getLast().amperes * perAmpere,
        recent.getFirst().amperes * perAmpere);
  }

  private static Order order(@Nullable Rate rate, Supply supply) {
    if (rate == null) {
      return new Order("release", null);
    }
    double value = rate.in(rate.unit(), supply);
    return rate.unit() == Rate.Unit.A
        ? new Order("set_current", Rate.floored(Math.min(value, MAX_A)))
        : new Order("set_power", Rate.floored(Math.min(value, MAX_W)));
  }

  private void send(Connector connector, State state, Order order) {
    if (!isDue(order, sent.get(connector), state.limit())) {
      return;
    }
    var sending = new Sent(order, clock.get(), false);
    sent.put(connector, sending);
    connector
        .evse()
        .send(
            order.command,
            object(
                "value", order.value, "ttl_s", order.value == null ? null : LIFETIME.toSeconds()),
            result ->
                sent.replace(connector, sending, new Sent(order, sending.at, result.taken())));
  }

  private boolean isDue(Order order, @Nullable Sent last, State.OurLimit shown) {
    boolean isShown = shown == (order.value == null ? State.OurLimit.NONE : State.OurLimit.HELD);
    if (last == null) {
      return order.value != null || !isShown;
    }
    if (!last.order.equals(order)) {
      return true;
    }
    if (!isShown || !last.taken) {
      return clock.get().isAtLeast(REPEATED_AFTER, last.at);
    }
    return order.value != null && clock.get().isAtLeast(RENEWED_AFTER, last.at);
  }
}
