package evse2mqtt.charging;

import org.jspecify.annotations.Nullable;

/**
 * One source's wish for how much may flow.
 *
 * @param lease null for a limit that stays
 * @param onePhase until it lapses, it allows nothing while more than one phase is connected
 */
public record Limit(String source, Amount amount, @Nullable Lease lease, boolean onePhase) {
  /** The source of the share that a circuit of this bridge gives. */
  public static final String CIRCUIT = "circuit";

  public Limit(String source, Amount amount, @Nullable Lease lease) {
    this(source, amount, lease, false);
  }

  /** A limit as its source gave it. */
  public sealed interface Amount {
    Amperes perPhase(double wattsPerAmpere);
  }

  public record Current(Amperes amperes) implements Amount {
    @Override
    public Amperes perPhase(double wattsPerAmpere) {
      return amperes;
    }
  }

  public record Power(double watts) implements Amount {
    @Override
    public Amperes perPhase(double wattsPerAmpere) {
      return Amperes.of(watts / wattsPerAmpere);
    }
  }

  /**
   * @param until null if the limit is from before a restart, and so counts as lapsed
   * @param fallback the source's own choice of what holds afterwards, if it made one
   */
  public record Lease(@Nullable Moment until, @Nullable Amperes fallback) {}

  boolean lapsed(Moment now) {
    return lease != null && (lease.until() == null || !lease.until().isAfter(now));
  }

  LimitInForce inForce(double wattsPerAmpere, int phases, Amperes defaultFallback, Moment now) {
    Amperes asked = amount.perPhase(wattsPerAmpere);
    Amperes current = current(asked, phases, defaultFallback, now);
    Moment until = lease == null ? null : lease.until();
    return new LimitInForce(
        source,
        current,
        current.equals(asked) && amount instanceof Power power ? power.watts() : null,
        until == null ? null : until.wall(),
        lapsed(now));
  }

  private Amperes current(Amperes asked, int phases, Amperes defaultFallback, Moment now) {
    if (lease == null || !lapsed(now)) {
      return onePhase && phases > 1 ? Amperes.ZERO : asked;
    }
    return lease.fallback() != null ? lease.fallback() : asked.atMost(defaultFallback);
  }

  /** Its end, by the wall clock as that is now. */
  Limit redated(Moment now) {
    Moment until = lease == null ? null : lease.until();
    return lease == null || until == null
        ? this
        : new Limit(
            source, amount, new Lease(now.plus(until.since(now)), lease.fallback()), onePhase);
  }

  /** Without what would no longer matter, so that a stream of renewals is no change to be saved. */
  Limit asAfterRestart(Amperes defaultFallback) {
    if (lease == null) {
      return this;
    }
    Amount kept =
        amount instanceof Current asked
            ? new Current(asked.amperes().atMost(defaultFallback))
            : amount;
    return new Limit(
        source,
        lease.fallback() == null ? kept : new Current(lease.fallback()),
        new Lease(null, lease.fallback()));
  }
}
