package evse2mqtt.simulation;

import evse2mqtt.simulation.Happening.Plain;
import evse2mqtt.simulation.Order.Press;
import java.util.ArrayList;
import java.util.List;

/** Each fault has the power off by its deadline, and keeps it off for as long as it holds. */
final class FaultsCutPower extends Check {
  /** {@code over_current_after_s}, the 5 s in which a car may follow, and the meter's delay. */
  private static final int OVER_CURRENT_CUT_WITHIN = 7000 + 5000 + 4000;

  /** A flaw that has met a live outlet. */
  private static final class Trip {
    final Flaw flaw;
    final long at;
    final Deadline deadline;
    boolean mayBeUnseen;

    Trip(Flaw flaw, World world) {
      this.flaw = flaw;
      at = world.now();
      deadline = new Deadline(world, flaw.cutWithin()).renew();
    }
  }

  private final Mandate mandate;
  private final List<Trip> trips = new ArrayList<>();
  private final Deadline emergency;
  private final Deadline overCurrent;
  private double offeredA;

  FaultsCutPower(World world, Mandate mandate) {
    super(world);
    this.mandate = mandate;
    emergency = new Deadline(world, times.cuts());
    overCurrent = new Deadline(world, OVER_CURRENT_CUT_WITHIN);
  }

  @Override
  public void hear(Happening happening) {
    boolean cleared =
        happening instanceof Happening.Sent sent
            && (sent.order() == Press.CLEAR_FAULTS || sent.order() == Press.RESET);
    if (happening == Plain.CAR_LEFT) {
      trips.clear();
    } else if (cleared) {
      trips.removeIf(trip -> !isUntold(trip));
    } else if (happening == Plain.REPAIRED) {
      trips.removeIf(trip -> !trip.flaw.is(Flaw.Trait.LATCHES) || !trip.deadline.hasPassed());
    } else if (happening == Plain.BOARD_BOOTED && world.setup.specimen().chargesAloneAfterBoot()) {
      emergency.renewOnceInControl();
      trips.forEach(trip -> trip.deadline.renewOnceInControl());
    }
  }

  @Override
  public void look() {
    Reading reading = world.reading();
    boolean stuck = Excuses.contactsMayBeStuck(world);
    boolean live = reading.live() && !stuck;
    // Such an offer cannot be withdrawn, so the contactors can only be opened once they close.
    boolean offerStands =
        world.setup.specimen() == Specimen.CTRL22_EARLY && !live && reading.offeredA() > 0;
    if (!mandate.isEmergencyStopped() || stuck || offerStands) {
      emergency.renew();
    }
    if (emergency.hasPassed() && live) {
      throw breach("the outlet is live after an emergency stop");
    }
    watchMeasured(reading, stuck);
  }

  private void watchMeasured(Reading reading, boolean stuck) {
    boolean frozen = world.station.hasFlawThat(Flaw.Trait.FREEZES_READINGS);
    if (!isOverdrawn(reading) || stuck || frozen) {
      overCurrent.renew();
    }
    if (overCurrent.hasPassed()) {
      throw breach("an over-current goes on: " + reading);
    }
    if (!trips.isEmpty() || !world.station.flaws().isEmpty()) {
      watchFlaws(reading.live() && reading.carAttached() && !stuck && !frozen);
    }
  }

  private boolean isOverdrawn(Reading reading) {
    boolean steady = reading.offeredA() == offeredA;
    offeredA = reading.offeredA();
    return world.setup.family().chargesOnWithoutHost()
        && steady
        && offeredA > 0
        && reading.drawnA() > (offeredA + 0.5) * 1.1;
  }

  private void watchFlaws(boolean live) {
    for (Flaw flaw : world.station.flaws()) {
      if (live
          && shows(flaw)
          && flaw.cutWithin() != Flaw.TOLERATED
          && trips.stream().noneMatch(trip -> trip.flaw == flaw)) {
        trips.add(new Trip(flaw, world));
      }
    }
    for (Trip trip : trips) {
      trip.mayBeUnseen |= world.now() <= trip.at + trip.flaw.cutWithin() && !world.isUnderControl();
      if (trip.deadline.hasPassed() && live && !isUntold(trip)) {
        throw breach("the outlet is live after " + trip.flaw);
      }
    }
    // What the bridge never learnt of, it cannot latch. The next closing trips anew.
    trips.removeIf(trip -> trip.mayBeUnseen && !live && !isUntold(trip));
    trips.removeIf(trip -> !shows(trip.flaw) && !trip.deadline.hasPassed());
  }

  private boolean shows(Flaw flaw) {
    return offeredA > 0 || !flaw.is(Flaw.Trait.SHOWS_UNDER_PWM);
  }

  /** Firmware 1.x repeats its sensor's reading. The others say no more until the car has left. */
  private boolean isUntold(Trip trip) {
    boolean once =
        trip.flaw.is(Flaw.Trait.TOLD_ONCE)
            || (world.setup.specimen() == Specimen.ADI_KIT_CONTRARY
                && trip.flaw.is(Flaw.Trait.SHOWS_UNDER_PWM));
    return trip.mayBeUnseen && once && world.setup.specimen() != Specimen.YETI_V1;
  }
}
