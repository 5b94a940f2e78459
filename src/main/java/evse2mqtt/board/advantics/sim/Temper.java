package evse2mqtt.board.advantics.sim;

/** The habits that a simulated vehicle can have. */
enum Temper {
  ORDINARY,
  /** Does not stop when asked, and never comes down from the highest limit it has seen. */
  STUBBORN,
  /** Gives up when it does not get the current it asked for. */
  PICKY,
  /** Leaves the current to the host, in either direction if the controller allows. */
  DYNAMIC,
  /** Asks for a negative current. */
  EXPORTING,
  /** Gives a range that is negative from end to end. */
  EXPORT_ONLY,
  /** Gives a range that starts at 20 A. */
  DEMANDING;

  boolean givesRange() {
    return this == DYNAMIC || this == EXPORT_ONLY || this == DEMANDING;
  }

  boolean onlyExports() {
    return this == EXPORTING || this == EXPORT_ONLY;
  }

  /** Ranges and discharge came with ISO 15118-20 and CHAdeMO 2.0. */
  boolean modern() {
    return givesRange() || onlyExports();
  }
}
