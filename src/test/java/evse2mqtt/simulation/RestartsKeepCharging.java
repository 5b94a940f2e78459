package evse2mqtt.simulation;

import evse2mqtt.simulation.Happening.Plain;

/** A bridge that is killed in a plain AC charge, and is back in time, takes it over unnoticed. */
final class RestartsKeepCharging extends Check {
  /** The last sign of life in the store can be a second older than the crash, and then some. */
  private static final int BACK_WITHIN = Mandate.SESSION_SURVIVES - 1500;

  private static final int SETTLED_AFTER = 1000;
  private static final int WATCHED_FOR = 4000;

  private final Mandate mandate;
  private final Entitlement entitlement;
  private boolean plainVisit;
  private long chargingSince;
  private boolean watching;
  private long killedAt;
  private long session;
  private int takeovers;

  RestartsKeepCharging(World world, Mandate mandate, Entitlement entitlement) {
    super(world);
    this.mandate = mandate;
    this.entitlement = entitlement;
  }

  /** How many it has watched to their end. */
  int takeovers() {
    return takeovers;
  }

  @Override
  public void hear(Happening happening) {
    if (happening instanceof Happening.Arrived) {
      session = 0;
      plainVisit = world.setup.family().chargesOnWithoutHost() && entitlement.isBeyondDoubt();
    } else if (happening == Plain.BRIDGE_KILLED && !watching) {
      killedAt = world.now();
      watching = world.isUnderControl() && killedAt - chargingSince > SETTLED_AFTER;
    } else if (happening == Plain.BRIDGE_STARTED) {
      watching &= world.now() - killedAt < BACK_WITHIN;
    } else if (happening instanceof Happening.SessionStarted started && !watching) {
      session = started.number();
    } else if (happening instanceof Happening.SessionEnded ended && ended.number() == session) {
      if (watching) {
        throw breach("the session has ended");
      }
      session = 0;
    } else if (mayEndTheCharge(happening)) {
      plainVisit = false;
      watching = false;
    }
  }

  private static boolean mayEndTheCharge(Happening happening) {
    if (happening instanceof Happening.Sent sent) {
      Order order = sent.order();
      return !(order instanceof Order.Limit
          || order instanceof Order.Release
          || order instanceof Order.Token);
    }
    return happening instanceof Happening.Broke || happening instanceof Plain;
  }

  @Override
  public void look() {
    Reading reading = world.reading();
    boolean mayChangePhases = world.setup.automaticPhases() && mandate.ceiling().limitsWatts();
    boolean offering = reading.offeredA() > 0;
    plainVisit &= !mayChangePhases && (mandate.demands() || !offering);
    plainVisit &= world.station.wire.condition() == Wire.Condition.SOUND;
    watching &= plainVisit;
    if (!plainVisit || !offering || !reading.live()) {
      chargingSince = world.now();
    }
    if (watching && !(offering && reading.live())) {
      throw breach("the charge is interrupted: " + reading);
    }
    if (watching
        && world.now() - world.outOfTouchAt() > WATCHED_FOR
        && world.outOfTouchAt() > killedAt) {
      watching = false;
      takeovers++;
    }
  }
}
