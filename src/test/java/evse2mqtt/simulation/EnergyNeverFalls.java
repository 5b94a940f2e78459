package evse2mqtt.simulation;

/** Lifetime energy never falls, and never rises by more than was really delivered. */
final class EnergyNeverFalls extends Check {
  /** The disk holds the total ahead of its value, by 70 s of the highest rating. */
  private static final double POWER_CUT_ADDS_WH = 40_000 * 70 / 3600.0;

  private double lifetimeWh;
  private double slackWh = 5;

  EnergyNeverFalls(World world) {
    super(world);
  }

  @Override
  public void hear(Happening happening) {
    if (happening instanceof Happening.Metered metered) {
      if (metered.lifetimeWh() < lifetimeWh) {
        throw breach(lifetimeWh + " Wh became " + metered.lifetimeWh());
      }
      lifetimeWh = metered.lifetimeWh();
      double deliveredWh = world.reading().deliveredWh();
      if (world.setup.family() != Family.CTRL22 && lifetimeWh > deliveredWh * 1.02 + slackWh) {
        throw breach(lifetimeWh + " Wh are counted, but only " + deliveredWh + " were delivered");
      }
    } else if (happening == Happening.Plain.POWER_CUT) {
      slackWh += POWER_CUT_ADDS_WH;
    } else if (happening instanceof Happening.SessionEnded ended
        && ended.energyWh() != null
        && ended.energyWh() < 0) {
      throw breach("a session has negative energy");
    }
  }
}
