package evse2mqtt.simulation;

import java.util.ArrayList;
import java.util.List;

/** An offer comes down to a lower limit in time, and never begins or rises above the limit. */
final class NoOfferAboveTheLimit extends Check {
  private static final double MAINS_V = 230;
  private static final int ON_THE_WIRE = 300;

  /** The battery's voltage rises with the current, and is reported only every 100 ms. */
  private static final double VOLTAGE_LAGS_BY_V = 0.5;

  /** A ceiling that no longer holds, but that an offer may still stand at, or be on its way to. */
  private record Former(Ceiling ceiling, Deadline stands, Deadline arrives) {}

  private final Mandate mandate;
  private final List<Former> formers = new ArrayList<>();
  private Ceiling ceiling = Ceiling.NONE;
  private double offeredA;
  private long garbledAt = -1;

  NoOfferAboveTheLimit(World world, Mandate mandate) {
    super(world);
    this.mandate = mandate;
  }

  @Override
  public void hear(Happening happening) {
    if (happening == Happening.Plain.BOARD_BOOTED
        && world.setup.specimen().chargesAloneAfterBoot()) {
      tolerate(Ceiling.NONE);
    }
  }

  private void tolerate(Ceiling former) {
    formers.add(
        new Former(
            former,
            new Deadline(world, times.follows()).renew(),
            new Deadline(world, onItsWayFor()).renew()));
  }

  @Override
  public void look() {
    Ceiling next = mandate.permits() || ceiling == Ceiling.NONE ? mandate.ceiling() : ceiling;
    if (!next.equals(ceiling)) {
      if (ceiling != Ceiling.NONE) {
        tolerate(ceiling);
      }
      ceiling = next;
    }
    if (world.setup.family() == Family.CTRL22 && world.station.wire.garbledAt() > garbledAt) {
      // Its line has no checksum, so the board may have read another number.
      garbledAt = world.station.wire.garbledAt();
      tolerate(Ceiling.NONE);
    }
    Reading reading = world.reading();
    boolean rises = reading.offeredA() > offeredA && reading.carAttached();
    offeredA = reading.offeredA();
    double wattsPerAmpere = wattsPerAmpere(reading);
    double mostA = ceiling.inAmperes(wattsPerAmpere);
    formers.removeIf(former -> former.stands().hasPassed());
    for (Former former : formers) {
      if (!former.arrives().hasPassed() || !rises) {
        mostA = Math.max(mostA, former.ceiling().inAmperes(wattsPerAmpere));
      }
    }
    if (offeredA > mostA + rounding()) {
      throw breach("%s A are on offer, and %s A allowed by %s".formatted(offeredA, mostA, mandate));
    }
  }

  /** By the phases that are really connected. Until they are, there may be just one. */
  private double wattsPerAmpere(Reading reading) {
    if (world.setup.family() == Family.DC) {
      return Math.max(1, reading.stageV() - VOLTAGE_LAGS_BY_V);
    }
    return MAINS_V * Math.max(1, Math.min(reading.livePhases(), world.setup.phases()));
  }

  /** The Ctrl22 rounds its duty to the nearest 0.1 %. */
  private double rounding() {
    return world.setup.family() == Family.CTRL22 ? 0.031 : 1e-6;
  }

  /** A Ctrl22 takes up its allocation when it likes, and that changes only every 5.1 s. */
  private int onItsWayFor() {
    return ON_THE_WIRE + (world.setup.family() == Family.CTRL22 ? 5100 : 0);
  }
}
