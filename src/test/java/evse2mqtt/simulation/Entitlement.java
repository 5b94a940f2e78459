package evse2mqtt.simulation;

import evse2mqtt.simulation.Happening.Plain;
import evse2mqtt.simulation.Order.Press;

/** Whether the car in the bay is owed power beyond all doubt. */
final class Entitlement implements Witness {
  private static final int CONFIRMED_WITHIN = 1000;

  private final World world;
  private final Family family;
  private final Mandate mandate;
  private final Vacancy vacancy;
  private boolean eager;
  private long authorisedUntil = -1;
  private boolean doubtUntilUnplug;
  private boolean doubtUntilOverhaul;
  private boolean demanded;
  private long wireSoundAt;
  private long liveAt;

  Entitlement(World world, Mandate mandate, Vacancy vacancy) {
    this.world = world;
    this.mandate = mandate;
    this.vacancy = vacancy;
    family = world.setup.family();
  }

  boolean holds() {
    return isBeyondDoubt()
        && mandate.demands()
        && (!world.setup.needsAuthorization() || world.now() < authorisedUntil)
        && world.isUnderControl();
  }

  /** Whether the car would take power, and nothing but a command can stand in its way. */
  boolean isBeyondDoubt() {
    return eager && !doubtUntilUnplug && !doubtUntilOverhaul;
  }

  /** Whether something may stand in the way that no unplug undoes. */
  boolean awaitsOverhaul() {
    return doubtUntilOverhaul;
  }

  @Override
  public void hear(Happening happening) {
    if (happening instanceof Happening.Arrived arrival) {
      eager = family.eagerCars().contains(arrival.car());
      doubtUntilUnplug |= !eager;
    } else if (happening instanceof Happening.Broke) {
      doubtUntilOverhaul = true;
    } else if (happening instanceof Happening.Answered answer && !answer.refused()) {
      accept(answer.order());
    } else if (happening == Plain.CAR_LEFT || happening == Plain.CAR_ACTED) {
      eager = false;
      authorisedUntil = -1;
      doubtUntilUnplug = true;
    } else if (happening == Plain.OVERHAULED) {
      // A bleeder that has failed leaves the output to its own leakage.
      doubtUntilOverhaul = world.reading().stageV() > Reading.SAFE_TO_TOUCH_V;
    }
  }

  private void accept(Order order) {
    if (order instanceof Order.Token token && token.admits()) {
      authorisedUntil = world.now() + Setup.AUTHORIZATION_VALID;
    } else if (order == Press.STOP || order == Press.UNLOCK) {
      doubtUntilUnplug = true;
      authorisedUntil = -1;
    } else if (order == Press.EMERGENCY_STOP || order.equals(new Order.Serve(false))) {
      authorisedUntil = -1;
    } else if (order.topic().equals("set_energy_limit") && !order.payload().equals("0")) {
      doubtUntilOverhaul = true;
    } else if (order.topic().equals("set_phases") && !family.isPilotLevel()) {
      doubtUntilUnplug = true;
    }
  }

  @Override
  public void look() {
    Reading reading = world.reading();
    if (vacancy.isPlain()) {
      doubtUntilUnplug = false;
    }
    doubtUntilUnplug |= vacancy.moveMayBeUntold();
    if (!world.isUnderControl()) {
      authorisedUntil = -1;
    } else if (reading.live() && world.now() < authorisedUntil) {
      authorisedUntil = Long.MAX_VALUE;
    }
    // The other boards' pages promise no more than one undisturbed start for each plug-in.
    boolean withdrawn = demanded && !mandate.demands() && reading.carAttached();
    demanded = mandate.demands();
    doubtUntilUnplug |=
        !family.isPilotLevel() && (withdrawn || reading.live() || !world.isUnderControl());
    watchWire(reading);
  }

  /** A board that has not confirmed an opening, or its reset, rightly waits for an operator. */
  private void watchWire(Reading reading) {
    Wire.Condition wire = world.station.wire.condition();
    if (wire == Wire.Condition.SOUND || wire == Wire.Condition.UNPLUGGED) {
      wireSoundAt = world.now();
    }
    liveAt = reading.live() ? world.now() : liveAt;
    boolean atStake = family == Family.MCS || world.now() - liveAt < 2 * CONFIRMED_WITHIN;
    boolean openingUntold =
        !reading.live() && world.now() - liveAt < 300 && world.station.wire.isFailing();
    doubtUntilOverhaul |= family == Family.YETI && openingUntold;
    doubtUntilOverhaul |= atStake && world.now() - wireSoundAt > CONFIRMED_WITHIN;
  }
}
