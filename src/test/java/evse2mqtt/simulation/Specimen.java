package evse2mqtt.simulation;

/** A simulated board, with the times that its page promises. */
enum Specimen {
  YETI_V1(Family.YETI, "v1", Times.YETI_V1),
  YETI_V2(Family.YETI, "v2", Times.YETI_V2),
  ADI_KIT(Family.ADI_KIT, "usual", Times.ADI_KIT),
  ADI_KIT_CONTRARY(Family.ADI_KIT, "contrary", Times.ADI_KIT),
  CTRL22(Family.CTRL22, "1.5", Times.CTRL22),
  CTRL22_DENYING(Family.CTRL22, "denying", Times.CTRL22),
  CTRL22_EARLY(Family.CTRL22, "1.3", Times.CTRL22_EARLY),
  CHARGE_CONTROL_Y(Family.MCS, "0.3.1", Times.MCS),
  CHARGE_CONTROL_Y_EARLY(Family.MCS, "0.2.4", Times.MCS),
  CCS_V2(Family.DC, "v2", Times.DC),
  CCS_V3(Family.DC, "v3", Times.DC),
  CHADEMO(Family.DC, "chademo", Times.DC),
  AC_PISTOL(Family.AC_PISTOL, "ac", Times.AC_PISTOL);

  /**
   * Each is the longest that it may take.
   *
   * @param withdraws from a stop to the end of the offer
   * @param stops from a stop to no power, with a car that never lets go
   * @param cuts from an emergency stop to no power
   * @param follows from a lower limit to a lower offer
   * @param starts from being allowed to power
   * @param boots from a reset until the board listens
   * @param regains from being in touch again to being in control
   * @param notices from an unplug until the bridge knows of it
   */
  record Times(
      int withdraws,
      int stops,
      int cuts,
      int follows,
      int starts,
      int boots,
      int regains,
      int notices) {
    static final Times YETI_V1 = new Times(200, 6500, 300, 5300, 10_000, 1000, 3000, 1300);
    static final Times YETI_V2 = new Times(200, 6500, 300, 5300, 10_000, 1000, 3000, 500);
    static final Times ADI_KIT = new Times(200, 6500, 300, 5300, 10_000, 5000, 5000, 500);
    static final Times CTRL22 = new Times(10_500, 20_500, 300, 15_500, 25_000, 100, 3000, 1500);
    static final Times CTRL22_EARLY =
        new Times(40_500, 31_500, 300, 40_500, 25_000, 100, 3000, 1500);
    static final Times MCS = new Times(0, 3300, 300, 0, 6000, 300, 3000, 500);
    static final Times DC = new Times(10_300, 10_300, 300, 200, 25_000, 16_000, 1000, 6000);
    static final Times AC_PISTOL = new Times(200, 6700, 700, 5400, 10_000, 16_000, 1000, 3500);
  }

  final Family family;
  final String variant;
  final Times times;

  Specimen(Family family, String variant, Times times) {
    this.family = family;
    this.variant = variant;
    this.times = times;
  }

  /** After a boot it gives its whole rating to any car, until it is told otherwise. */
  boolean chargesAloneAfterBoot() {
    return this == YETI_V1 || family == Family.ADI_KIT || this == CTRL22 || this == CTRL22_EARLY;
  }
}
