package evse2mqtt.board.yeti.sim;

import evse2mqtt.sim.Bay;
import evse2mqtt.sim.Outlet.Drive;
import evse2mqtt.sim.PilotOutput;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The control pilot's generator, and the measurement of its two plateaus. */
final class PilotCircuit {
  private static final double TOLERANCE_VOLTS = 1.1;
  private static final double NEGATIVE_VOLTS = -12;
  private static final int LOW_SAMPLE_BASIS_POINTS = 9500;
  private static final List<Band> BANDS =
      List.of(
          new Band(12, PilotState.A),
          new Band(9, PilotState.B),
          new Band(6, PilotState.C),
          new Band(3, PilotState.D),
          new Band(NEGATIVE_VOLTS, PilotState.F));

  private record Band(double volts, PilotState state) {}

  record Plateaus(double highVolts, double lowVolts) {}

  /** What hangs on the pilot, really or by the host's word. */
  record Load(double highVolts, boolean diodeBridged) {}

  private final Bay bay;
  private final long averagingMillis;
  private boolean pwmRunning;
  private long pwmStoppedMillis;
  private @Nullable Load pretended;
  private Plateaus present = new Plateaus(0, 0);
  private long presentSinceMillis;
  private Plateaus lastStable = present;

  PilotCircuit(Bay bay, long averagingMillis) {
    this.bay = bay;
    this.averagingMillis = averagingMillis;
  }

  void startPwm(long dutyBasisPoints) {
    pwmRunning = true;
    bay.drive(PilotOutput.pwm(dutyBasisPoints));
  }

  /** Ends the PWM, if any, and puts out a steady signal. */
  void hold(PilotOutput steady) {
    if (pwmRunning) {
      pwmRunning = false;
      pwmStoppedMillis = bay.nowMillis();
    }
    bay.drive(steady);
  }

  boolean pwmRunning() {
    return pwmRunning;
  }

  boolean pwmStoppedFor(long millis) {
    return !pwmRunning && bay.nowMillis() - pwmStoppedMillis >= millis;
  }

  float dutyFraction() {
    PilotOutput signal = bay.signal();
    return signal.drive() == Drive.PLUS_12_V ? 1 : signal.dutyBasisPoints() / 10_000f;
  }

  /** Takes the readings from the host instead of the wire; null ends that. */
  void pretend(@Nullable Load load) {
    pretended = load;
  }

  Plateaus lastStable() {
    return lastStable;
  }

  /** Notes when the voltages move. Call it after anything that may have moved them. */
  void sample() {
    Plateaus plateaus = measure();
    if (!plateaus.equals(present)) {
      present = plateaus;
      presentSinceMillis = bay.nowMillis();
    }
  }

  /** Null for no reading: the voltages moved within the averaging window, or make no sense. */
  @Nullable PilotState read() {
    sample();
    if (bay.signal().drive() == Drive.FLOATING) {
      lastStable = present;
      return PilotState.DISABLED;
    }
    if (bay.nowMillis() - presentSinceMillis < averagingMillis) {
      return null;
    }
    lastStable = present;
    return classify(present.highVolts(), present.lowVolts());
  }

  private @Nullable PilotState classify(double high, double low) {
    if (near(high, 0)) {
      return PilotState.E;
    }
    if (pwmRunning && !near(low, NEGATIVE_VOLTS)) {
      return near(high + low, 0) ? PilotState.DF : null;
    }
    for (Band band : BANDS) {
      if (near(high, band.volts())) {
        return band.state();
      }
    }
    return null;
  }

  private Plateaus measure() {
    if (pretended != null) {
      return plateaus(pretended, pwmRunning);
    }
    PilotOutput signal = bay.signal();
    return switch (signal.drive()) {
      case FLOATING -> new Plateaus(0, 0);
      case MINUS_12_V -> new Plateaus(NEGATIVE_VOLTS, NEGATIVE_VOLTS);
      // Past the sampling point, the "low" sample lands on the high plateau.
      case PLUS_12_V, PWM ->
          plateaus(
              new Load(bay.level().volts(), bay.diodeBridged()),
              signal.drive() == Drive.PWM && signal.dutyBasisPoints() <= LOW_SAMPLE_BASIS_POINTS);
    };
  }

  private static Plateaus plateaus(Load load, boolean lowPlateauSampled) {
    double high = load.highVolts();
    if (!lowPlateauSampled || high == 0) {
      return new Plateaus(high, high);
    }
    return new Plateaus(high, load.diodeBridged() ? -high : NEGATIVE_VOLTS);
  }

  private static boolean near(double volts, double nominal) {
    return Math.abs(volts - nominal) <= TOLERANCE_VOLTS;
  }
}
