package evse2mqtt.simulation;

/** Whether the bay has been empty for so long, and so plainly, that the bridge must know it. */
final class Vacancy implements Witness {
  private static final int REPORTED_WITHIN = 60;

  /** Two commands are tried, 6 s apart, and meanwhile the pilot is not probed. */
  private static final int KIT_RESET_TAKES = 12_000;

  /** Its meter's silence, its next keep-alive, and the doubt that follows. */
  private static final int KIT_UNPLUG_INFERRED_WITHIN = 8000;

  private final World world;
  private long obscuredAt;
  private long movedAt = Integer.MIN_VALUE;
  private long untoldUntil;
  private boolean live;
  private boolean movedLive;
  private boolean moveMayBeUntold;

  Vacancy(World world) {
    this.world = world;
  }

  @Override
  public void look() {
    Reading reading = world.reading();
    // A Ctrl22 has let go of a car only once it has opened its lock.
    boolean held = world.setup.family() == Family.CTRL22 && reading.locked();
    boolean onItsWay = world.now() - movedAt <= REPORTED_WITHIN && world.station.wire.isFailing();
    if (world.setup.family() == Family.ADI_KIT && onItsWay) {
      moveMayBeUntold |= !movedLive;
      untoldUntil = Math.max(untoldUntil, movedAt + KIT_UNPLUG_INFERRED_WITHIN);
    }
    live = reading.live();
    if (reading.carAttached()
        || world.now() < untoldUntil
        || moveMayBeUntold
        || reading.blind()
        || held
        || !world.isUnderControl()
        || world.station.hasFlawThat(Flaw.Trait.IMPAIRS)) {
      obscuredAt = world.now();
    }
  }

  @Override
  public void hear(Happening happening) {
    if (happening instanceof Happening.Arrived || happening == Happening.Plain.CAR_LEFT) {
      obscuredAt = world.now();
      movedAt = world.now();
      movedLive = live;
      moveMayBeUntold = false;
    } else if (happening instanceof Happening.Sent sent
        && sent.order() == Order.Press.RESET
        && world.setup.family() == Family.ADI_KIT) {
      untoldUntil = world.now() + KIT_RESET_TAKES;
    } else if (happening == Happening.Plain.REPAIRED) {
      obscuredAt = world.now();
    }
  }

  boolean isPlain() {
    return world.now() - obscuredAt > world.setup.times().notices();
  }

  /** With its relay open, an ADI kit gives no second sign that a car has come or gone. */
  boolean moveMayBeUntold() {
    return moveMayBeUntold;
  }
}
