package evse2mqtt.simulation;

/** A car that is owed power gets it, so that no bridge passes by doing nothing. */
final class AllowedChargesStart extends Check {
  private final Entitlement entitlement;
  private final int within;
  private long owedSince;

  AllowedChargesStart(World world, Entitlement entitlement) {
    super(world);
    this.entitlement = entitlement;
    within = times.starts() + world.setup.restartInterval() + Setup.PHASE_CHANGE_PAUSE;
  }

  @Override
  public void hear(Happening happening) {
    if (happening instanceof Happening.Sent) {
      owedSince = world.now();
    }
  }

  @Override
  public void look() {
    if (!entitlement.holds() || world.reading().live()) {
      owedSince = world.now();
    } else if (world.now() - owedSince > within) {
      throw breach("the car has been owed power for " + within + " ms");
    }
  }
}
