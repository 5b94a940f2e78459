package evse2mqtt.field;

import java.util.Locale;

/**
 * The line from a Ctrl22's raw count to tenths of an ampere. Both figures are in 1/1024.
 *
 * @param slope the board's {@code cala}
 * @param offset the board's {@code calb}
 */
record Calibration(int slope, int offset) {
  static final int LEAST_AMPERES_APART = 4;

  private static final int SCALE = 1024;
  private static final int FACTORY_SLOPE = 1130;

  /** The board hides readings under 1 A. With more offset it would see a load that is not there. */
  private static final int LARGEST_OFFSET = 10 * SCALE;

  record Point(double amperes, double count) {}

  static Calibration through(Point first, Point second) throws BadReading {
    double amperes = second.amperes() - first.amperes();
    if (Math.abs(amperes) < LEAST_AMPERES_APART) {
      throw new BadReading("The two currents must be " + LEAST_AMPERES_APART + " A or more apart.");
    }
    double slope = SCALE * 10 * amperes / (second.count() - first.count());
    if (slope < FACTORY_SLOPE / 2.0 || slope > FACTORY_SLOPE * 2.0) {
      throw new BadReading(
          String.format(
              Locale.ROOT,
              "Counts of %.0f and %.0f are implausible for these currents: expect about 9 per"
                  + " ampere. Check the figures, and that the conductor passes once through the"
                  + " transformer of L1.",
              first.count(),
              second.count()));
    }
    double offset = SCALE * 10 * first.amperes() - first.count() * slope;
    if (Math.abs(offset) >= LARGEST_OFFSET) {
      throw new BadReading(
          String.format(
              Locale.ROOT,
              "These readings are implausible: with no load the board would be off by %.1f A."
                  + " Check the figures, and the meter.",
              offset / SCALE / 10));
    }
    return new Calibration((int) Math.round(slope), (int) Math.round(offset));
  }
}
