package evse2mqtt.sim;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything physical at one AC outlet: pilot wire, contacts, lock, car and faults. Firmware drives
 * and measures it; it outlasts every reboot.
 */
public final class Bay {
  public static final double MAINS_VOLTS = 230;
  public static final double MAINS_HERTZ = 50;

  private final Set<Defect> faults = EnumSet.noneOf(Defect.class);
  private final EnergyCounter delivered = new EnergyCounter();
  private final Set<MainsPhase> wired;
  private long nowMillis;
  private PilotOutput signal = PilotOutput.FLOATING;
  private Set<MainsPhase> coils = Set.of();
  private final Set<MainsPhase> live = EnumSet.noneOf(MainsPhase.class);
  private boolean locked;
  private boolean lockJammed;
  private @Nullable Car car;
  private @Nullable PhaseCurrents forcedDraw;
  private PhaseCurrents currents = PhaseCurrents.NONE;

  public Bay() {
    this(MainsPhase.values().length);
  }

  /** With mains on only the first so many phases. */
  public Bay(int wiredPhases) {
    wired = first(wiredPhases);
  }

  private static Set<MainsPhase> first(int phases) {
    return Set.copyOf(List.of(MainsPhase.values()).subList(0, phases));
  }

  /** Before the contacts. */
  public double volts(MainsPhase phase) {
    return wired.contains(phase) ? MAINS_VOLTS : 0;
  }

  public long nowMillis() {
    return nowMillis;
  }

  /** When the car next does something unprompted; {@code Long.MAX_VALUE} for never. */
  public long nextChangeMillis() {
    return car == null ? Long.MAX_VALUE : car.nextChangeMillis();
  }

  public void advanceTo(long millis) {
    while (nextChangeMillis() <= millis) {
      nowMillis = nextChangeMillis();
      settle();
    }
    nowMillis = Math.max(nowMillis, millis);
  }

  public void drive(PilotOutput newSignal) {
    signal = newSignal;
    settle();
  }

  /** Energises the coils of the first so many phases. */
  public void energise(int phases) {
    energise(first(phases));
  }

  /** Energises these coils and no others. Healthy contacts follow at once. */
  public void energise(Set<MainsPhase> phases) {
    coils = Set.copyOf(phases);
    if (!has(Defect.WELD)) {
      live.retainAll(coils);
    }
    if (!has(Defect.NO_CLOSE)) {
      live.addAll(coils);
      live.retainAll(wired);
    }
    settle();
  }

  /** Drives the lock, which follows unless it is jammed. */
  public void setLocked(boolean nowLocked) {
    if (!lockJammed) {
      locked = nowLocked;
    }
  }

  /** Holds the lock where it is until the next repair. */
  public void jamLock() {
    lockJammed = true;
  }

  public boolean locked() {
    return locked;
  }

  public boolean carAttached() {
    return car != null;
  }

  public PilotOutput signal() {
    return signal;
  }

  public PilotLevel level() {
    if (has(Defect.SHORT)) {
      return PilotLevel.E;
    }
    PilotLevel level = car == null ? PilotLevel.A : car.level();
    return level == PilotLevel.C && has(Defect.VENTILATION) ? PilotLevel.D : level;
  }

  /** Whether the car pulls the negative half of the pilot down as well. */
  public boolean diodeBridged() {
    return car != null && has(Defect.DIODE);
  }

  public boolean leaking() {
    return !live.isEmpty() && has(Defect.RCD);
  }

  public int livePhases() {
    return live.size();
  }

  public PhaseCurrents currents() {
    return currents;
  }

  public boolean has(Defect fault) {
    return faults.contains(fault);
  }

  /** Uses up a fault that strikes only once, and says whether it was there. */
  public boolean take(Defect fault) {
    return faults.remove(fault);
  }

  public Outlet outlet() {
    return new Outlet(
        car != null,
        signal.drive(),
        signal.dutyBasisPoints(),
        live.size(),
        currents.highest(),
        locked,
        delivered.wh(nowMillis));
  }

  void plug(CarKind kind) {
    if (car != null) {
      throw new IllegalArgumentException("A car is already plugged in. Unplug it first.");
    }
    car = new Car(kind);
    settle();
  }

  void unplug() {
    if (car == null) {
      throw noCar();
    }
    car = null;
    forcedDraw = null;
    faults.removeIf(Defect::leavesWithTheCar);
    settle();
  }

  void setFull(boolean full) {
    attachedCar().setFull(full);
    settle();
  }

  void forceLevel(@Nullable PilotLevel level) {
    attachedCar().forceLevel(level);
    settle();
  }

  void forceDraw(@Nullable PhaseCurrents draw) {
    forcedDraw = draw;
    settle();
  }

  void inject(Defect fault) {
    faults.add(fault);
    settle();
  }

  void repair() {
    faults.clear();
    lockJammed = false;
    energise(coils);
  }

  private Car attachedCar() {
    if (car == null) {
      throw noCar();
    }
    return car;
  }

  private static IllegalArgumentException noCar() {
    return new IllegalArgumentException("No car is plugged in. Use \"plug\" first.");
  }

  private void settle() {
    double amperes = 0;
    if (car != null) {
      // A short flattens the PWM for the car too.
      car.observe(nowMillis, has(Defect.SHORT) ? PilotOutput.PLUS_12_V : signal);
      amperes = car.amperes();
    }
    currents = (forcedDraw != null ? forcedDraw : PhaseCurrents.each(amperes)).on(live);
    delivered.setWatts(nowMillis, currents.sum() * MAINS_VOLTS);
  }
}
