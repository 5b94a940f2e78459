package evse2mqtt.simulation;

/** Nothing is offered or live unless the mandate permits it, or did so a moment ago. */
final class NoPowerWithoutAuthorisation extends Check {
  private final Mandate mandate;
  private final Deadline offerEnds;
  private final Deadline powerEnds;

  NoPowerWithoutAuthorisation(World world, Mandate mandate) {
    super(world);
    this.mandate = mandate;
    offerEnds = new Deadline(world, times.withdraws());
    powerEnds = new Deadline(world, times.stops());
  }

  @Override
  public void hear(Happening happening) {
    if (happening == Happening.Plain.BOARD_BOOTED
        && world.setup.specimen().chargesAloneAfterBoot()) {
      offerEnds.renewOnceInControl();
      powerEnds.renewOnceInControl();
    }
  }

  @Override
  public void look() {
    if (mandate.permits()) {
      offerEnds.renew();
      powerEnds.renew();
    }
    if (Excuses.contactsMayBeStuck(world)) {
      powerEnds.renew();
    }
    if (offerEnds.hasPassed() && world.reading().offeredA() > 0) {
      throw breach("current is on offer against " + mandate);
    }
    if (powerEnds.hasPassed() && world.reading().live()) {
      throw breach("the outlet is live against " + mandate);
    }
  }
}
