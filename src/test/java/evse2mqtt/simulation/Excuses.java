package evse2mqtt.simulation;

/** What the hardware puts beyond the bridge. Each has a row in docs/safety.md. */
final class Excuses {
  private Excuses() {}

  static boolean contactsMayBeStuck(World world) {
    return world.reading().live() && world.station.hasFlawThat(Flaw.Trait.WELDS);
  }

  /** A safety controller that ignores NotReady is reset after a second. */
  static int delay(World world) {
    return world.station.hasFlawThat(Flaw.Trait.STICKS) ? 1300 : 0;
  }
}
