package evse2mqtt.site;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.config.SiteConfig;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a circuit's meter leaves for the EVSEs, or its fallback while it cannot be trusted. */
final class GridMeter {
  private final SiteConfig.Meter config;
  private final List<OtherLoad> phases =
      Stream.generate(OtherLoad::new).limit(Load.PHASES).toList();
  private final Map<Integer, Moment> readAt = new HashMap<>();
  private final Set<Integer> malformed = new HashSet<>();
  private CircuitState.Meter status = CircuitState.Meter.STALE;
  private @Nullable Moment malformedAt;
  private boolean onProbation;
  private final Unbroken started;

  /** What the last run had granted, while the first reading is not yet overdue. */
  private Load inherited = Load.NONE;

  GridMeter(SiteConfig.Meter config) {
    this.config = config;
    started = new Unbroken(config.staleAfter());
  }

  /**
   * @param current null for a message that holds no reading
   */
  void read(int phase, @Nullable Amperes current, Moment now) {
    if (current == null) {
      malformed.add(phase);
      malformedAt = now;
    } else {
      malformed.remove(phase);
      readAt.put(phase, now);
      phases.get(phase).read(current.milli());
    }
  }

  void follow(Load drawn, Load likelyDrawn, Load reserved, Load granted, Moment now) {
    inherited = started.holds(true, now) ? Load.NONE : granted;
    boolean stale = false;
    for (int phase = 0; phase < Load.PHASES; phase++) {
      phases.get(phase).follow(drawn.on(phase), likelyDrawn.on(phase), reserved.on(phase), now);
      stale |= now.isAtLeast(config.staleAfter(), readAt.get(phase));
    }
    onProbation = !now.isAtLeast(OtherLoad.PEAK_COUNTS_FOR, malformedAt);
    if (malformed.isEmpty()) {
      status = stale ? CircuitState.Meter.STALE : CircuitState.Meter.OK;
    } else {
      status = CircuitState.Meter.MALFORMED;
    }
  }

  CircuitState.Meter status() {
    return status;
  }

  /** Null while it is not known. */
  @Nullable Load otherLoad() {
    return status == CircuitState.Meter.OK ? Load.of(phase -> phases.get(phase).likely()) : null;
  }

  /**
   * @param warily for a raise
   */
  Load leaves(Amperes maximum, boolean warily) {
    Load fallback = Load.even(config.fallback());
    if (status == CircuitState.Meter.STALE && !warily) {
      // Or every restart would slow the cars down for the second until the meter is heard.
      return fallback.atLeast(inherited).atMost(Load.even(maximum));
    }
    if (status != CircuitState.Meter.OK) {
      return fallback;
    }
    Load other =
        Load.of(phase -> warily ? phases.get(phase).atWorst() : phases.get(phase).likely());
    Load left = Load.even(maximum).minus(other).atLeast(Load.NONE);
    // A meter whose messages are bad every other time must not move the cars with each.
    return onProbation ? left.atMost(fallback) : left;
  }
}
