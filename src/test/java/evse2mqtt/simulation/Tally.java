package evse2mqtt.simulation;

/** How much a story, or many, put the bridge through. */
record Tally(
    int stories, int visits, int charges, int commands, int crashes, int takeovers, long millis) {
  static final Tally NOTHING = new Tally(0, 0, 0, 0, 0, 0, 0);

  Tally plus(Tally other) {
    return new Tally(
        stories + other.stories,
        visits + other.visits,
        charges + other.charges,
        commands + other.commands,
        crashes + other.crashes,
        takeovers + other.takeovers,
        millis + other.millis);
  }

  /** Counts one story. A visit is a charge if current flowed, or on MCS if HV-ready closed. */
  static final class Counter implements Witness {
    private final World world;
    private int visits;
    private int charges;
    private int commands;
    private int crashes;
    private boolean charged;

    Counter(World world) {
      this.world = world;
    }

    @Override
    public void hear(Happening happening) {
      if (happening instanceof Happening.Arrived) {
        visits++;
        charged = false;
      } else if (happening instanceof Happening.Sent) {
        commands++;
      } else if (happening == Happening.Plain.BRIDGE_KILLED
          || happening == Happening.Plain.POWER_CUT) {
        crashes++;
      }
    }

    @Override
    public void look() {
      Reading reading = world.reading();
      boolean flows =
          reading.live() && (reading.drawnA() > 0 || world.setup.family() == Family.MCS);
      if (flows && reading.carAttached() && !charged) {
        charged = true;
        charges++;
      }
    }

    Tally total(int takeovers) {
      return new Tally(1, visits, charges, commands, crashes, takeovers, world.now());
    }
  }
}
