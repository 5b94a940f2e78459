package evse2mqtt.simulation;

/** A plug is not freed while it is live. */
final class NoUnlockUnderLoad extends Check {
  private static final double SAFE_TO_TOUCH_V = 60;
  private static final double RISE_BETWEEN_READINGS_V = 20;

  private boolean wasLocked;
  private double reportedV;
  private long underControlAt;

  NoUnlockUnderLoad(World world) {
    super(world);
  }

  @Override
  public void look() {
    Reading reading = world.reading();
    boolean freed = wasLocked && !reading.locked();
    wasLocked = reading.locked();
    boolean live = reading.live() || reading.stageV() > SAFE_TO_TOUCH_V;
    if (freed && live && reading.carAttached() && !isExcused(reading)) {
      throw breach("the plug is freed with " + reading);
    }
    reportedV = world.station.hasFlawThat(Flaw.Trait.HIDES_VOLTAGE) ? reportedV : reading.stageV();
    underControlAt = world.isUnderControl() ? world.now() : underControlAt;
  }

  private boolean isExcused(Reading reading) {
    if (world.setup.family() == Family.DC) {
      // The controller unlocks by itself when it boots or loses its host, but a reset is our doing.
      boolean hidden = world.station.hasFlawThat(Flaw.Trait.HIDES_VOLTAGE);
      boolean ownReset = world.station.wire.pulsedAt() == underControlAt;
      return ownReset
          ? !world.station.flaws().isEmpty()
          : !world.isUnderControl()
              || (hidden && reportedV <= SAFE_TO_TOUCH_V + RISE_BETWEEN_READINGS_V);
    }
    boolean weldShows = world.setup.specimen() == Specimen.YETI_V2 && reading.drawnA() > 1;
    return Excuses.contactsMayBeStuck(world) && !weldShows;
  }
}
