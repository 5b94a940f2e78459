package evse2mqtt.board.advantics.sim;

/** The current that a DC vehicle asks for, and its opinion of what it gets. */
final class Appetite {
  static final double DEMANDED_AMPERES = 20;
  private static final double EXPORT_AMPERES = 40;
  private static final double LEAST_EXPORT_AMPERES = 5;
  private static final double RAMP_AMPERES_PER_MILLI = 0.02;
  private static final double TOLERATED_AMPERES = 10;

  /** Long enough for a power stage to ramp all the way up. */
  private static final long PATIENCE_MILLIS = 8_000;

  /** Outside range mode, both ends are the target. */
  record Wish(double minAmperes, double maxAmperes, boolean range) {
    static final Wish NOTHING = target(0);

    static Wish target(double amperes) {
      return new Wish(amperes, amperes, false);
    }

    boolean isNothing() {
      return minAmperes == 0 && maxAmperes == 0;
    }
  }

  private final Backplane plane;
  private final Temper temper;
  private Wish wish = Wish.NOTHING;
  private double highestAmperes;
  private long askedMillis;
  private long contentMillis;

  Appetite(Backplane plane, Temper temper) {
    this.plane = plane;
    this.temper = temper;
  }

  Wish nothing(long nowMillis) {
    wish = Wish.NOTHING;
    askedMillis = nowMillis;
    contentMillis = nowMillis;
    return wish;
  }

  Wish ask(long nowMillis, Ceilings ceilings) {
    Wish next = wanted(ceilings);
    if (!next.range() && plane.has(Quirk.RAMPED_SETPOINTS)) {
      double reach = RAMP_AMPERES_PER_MILLI * (nowMillis - askedMillis);
      double from = wish.maxAmperes();
      next = Wish.target(Math.max(from - reach, Math.min(from + reach, next.maxAmperes())));
    }
    wish = next;
    askedMillis = nowMillis;
    return wish;
  }

  private Wish wanted(Ceilings ceilings) {
    double in = Math.min(Ev.MAX_AMPERES, ceilings.amperes() * plane.derating());
    double out = Math.min(Ev.MAX_AMPERES, ceilings.dischargeAmperes() * plane.derating());
    highestAmperes = Math.max(highestAmperes, in);
    return switch (temper) {
      case ORDINARY, PICKY -> Wish.target(in);
      case STUBBORN -> Wish.target(highestAmperes);
      case EXPORTING -> Wish.target(-Math.min(EXPORT_AMPERES, out));
      case DYNAMIC -> new Wish(-out, in, true);
      case EXPORT_ONLY -> new Wish(-out, -Math.min(LEAST_EXPORT_AMPERES, out), true);
      case DEMANDING -> new Wish(DEMANDED_AMPERES, Math.max(DEMANDED_AMPERES, in), true);
    };
  }

  boolean givesUp(long nowMillis) {
    if (temper != Temper.PICKY
        || Math.abs(plane.host().amperes() - wish.maxAmperes()) <= TOLERATED_AMPERES) {
      contentMillis = nowMillis;
    }
    return nowMillis - contentMillis >= PATIENCE_MILLIS;
  }
}
