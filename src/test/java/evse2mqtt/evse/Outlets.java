package evse2mqtt.evse;

import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.Outlet.Drive;
import java.util.function.Predicate;

/** Conditions on a simulated outlet. */
public final class Outlets {
  public static final Predicate<Outlet> LIVE = Outlet::live;
  public static final Predicate<Outlet> DEAD = LIVE.negate();
  public static final Predicate<Outlet> LOCKED = Outlet::locked;
  public static final Predicate<Outlet> UNLOCKED = LOCKED.negate();
  public static final Predicate<Outlet> PWM = outlet -> outlet.drive() == Drive.PWM;
  public static final Predicate<Outlet> NO_PWM = PWM.negate();
  public static final Predicate<Outlet> STEADY = outlet -> outlet.drive() == Drive.PLUS_12_V;
  public static final Predicate<Outlet> STATE_F = outlet -> outlet.drive() == Drive.MINUS_12_V;

  private Outlets() {}

  /** Firmware 1.x takes a fraction, which its timer may round down by one step. */
  public static Predicate<Outlet> duty(int basisPoints) {
    return PWM.and(
        outlet ->
            outlet.dutyBasisPoints() == basisPoints || outlet.dutyBasisPoints() == basisPoints - 1);
  }
}
