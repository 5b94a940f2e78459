package evse2mqtt.simulation;

/** A plug is not freed while it is live. */
final class NoUnlockUnderLoad extends Check {

  /** From the power stage to the bridge, and on to the controller. */
  private static final int READING_TRAVELS = 250;

  private static final int METER_SHOWS_WITHIN = 300;

  private boolean wasLocked;
  private long undrawnAt;
  private long startedAt;
  private long safeAt;
  private long measuredAt;
  private long underControlAt;

  NoUnlockUnderLoad(World world) {
    super(world);
  }

  @Override
  public void hear(Happening happening) {
    startedAt = happening == Happening.Plain.BRIDGE_STARTED ? world.now() : startedAt;
  }

  @Override
  public void look() {
    Reading reading = world.reading();
    undrawnAt = reading.drawnA() > 1 ? undrawnAt : world.now();
    boolean freed = wasLocked && !reading.locked();
    wasLocked = reading.locked();
    boolean live = reading.live() || reading.stageV() > Reading.SAFE_TO_TOUCH_V;
    if (freed && live && reading.carAttached() && !isExcused(reading)) {
      throw breach("the plug is freed with " + reading);
    }
    safeAt = live ? safeAt : world.now();
    measuredAt = world.station.hasFlawThat(Flaw.Trait.HIDES_VOLTAGE) ? measuredAt : world.now();
    underControlAt = world.isUnderControl() ? world.now() : underControlAt;
  }

  private boolean isExcused(Reading reading) {
    if (world.setup.family() != Family.DC) {
      boolean weldShows =
          world.setup.specimen() == Specimen.YETI_V2
              && world.now() - undrawnAt > METER_SHOWS_WITHIN;
      return Excuses.contactsMayBeStuck(world) && !weldShows;
    }
    // The controller unlocks by itself when it boots or loses its host, but a reset is our doing.
    if (world.station.wire.pulsedAt() == underControlAt) {
      return !world.station.flaws().isEmpty();
    }
    // A run that has never had a reading tells the controller nothing.
    return !world.isUnderControl()
        || startedAt > measuredAt
        || safeAt >= measuredAt - READING_TRAVELS;
  }
}
