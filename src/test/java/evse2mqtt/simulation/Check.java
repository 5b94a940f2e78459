package evse2mqtt.simulation;

/** One promise. */
abstract class Check implements Witness {
  /** A promise was broken. */
  static final class Breach extends RuntimeException {
    private static final long serialVersionUID = 1;

    Breach(String message) {
      super(message, null, false, false);
    }
  }

  final World world;
  final Specimen.Times times;

  Check(World world) {
    this.world = world;
    times = world.setup.times();
  }

  final Breach breach(String what) {
    return new Breach(getClass().getSimpleName() + ": " + what);
  }
}
