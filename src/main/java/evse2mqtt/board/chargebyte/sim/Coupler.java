package evse2mqtt.board.chargebyte.sim;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Everything physical around the controller: lines, switches, sensors, vehicle and faults. */
final class Coupler {
  static final int CHANNELS = 4;

  /** Between the bands of both lines. */
  static final int STRAY_MILLIVOLTS = 2_000;

  private static final double AMBIENT_CELSIUS = 23;

  private final Set<Mishap> mishaps = EnumSet.noneOf(Mishap.class);
  private final double[] celsius = new double[CHANNELS];
  private @Nullable Truck truck;
  private boolean ceSwitchClosed;
  private boolean hvReadyClosed;

  Coupler() {
    Arrays.fill(celsius, AMBIENT_CELSIUS);
  }

  CeBand ce() {
    if (has(Mishap.CE_SHORT)) {
      return CeBand.E;
    }
    if (has(Mishap.CE_RANGE)) {
      return CeBand.INVALID;
    }
    if (truck == null) {
      return CeBand.A;
    }
    if (truck.asking()) {
      return ceSwitchClosed ? CeBand.C : CeBand.EC;
    }
    return ceSwitchClosed ? CeBand.B : CeBand.B0;
  }

  IdBand id() {
    if (has(Mishap.ID_RANGE)) {
      return IdBand.INVALID;
    }
    return truck == null || has(Mishap.ID_LOST) ? IdBand.NOT_CONNECTED : IdBand.CONNECTED;
  }

  void setSwitches(boolean ceClosed, boolean hvClosed) {
    ceSwitchClosed = ceClosed;
    hvReadyClosed = hvClosed;
  }

  boolean ceSwitchClosed() {
    return ceSwitchClosed;
  }

  boolean hvReadyClosed() {
    return hvReadyClosed;
  }

  /** Channels count from 0 here, as in error messages. */
  double celsius(int channel) {
    return celsius[channel];
  }

  void setCelsius(int channel, double value) {
    celsius[channel] = value;
  }

  boolean sensorBroken(int channel) {
    return channel == 0 && has(Mishap.SENSOR);
  }

  boolean has(Mishap mishap) {
    return mishaps.contains(mishap);
  }

  void inject(Mishap mishap) {
    mishaps.add(mishap);
  }

  /** Ends one fault, and says whether it was there. */
  boolean remove(Mishap mishap) {
    return mishaps.remove(mishap);
  }

  void repair() {
    mishaps.clear();
  }

  boolean occupied() {
    return truck != null;
  }

  void plug(Truck.Habit habit) {
    if (occupied()) {
      throw new IllegalArgumentException("A vehicle is already plugged in. Unplug it first.");
    }
    truck = new Truck(habit);
  }

  void unplug() {
    if (!occupied()) {
      throw noVehicle();
    }
    truck = null;
  }

  void setHungry(boolean hungry) {
    if (truck == null) {
      throw noVehicle();
    }
    truck.setHungry(hungry);
  }

  void letVehicleReact(long nowMillis) {
    if (truck != null) {
      truck.observe(nowMillis, ce());
    }
  }

  private static IllegalArgumentException noVehicle() {
    return new IllegalArgumentException("No vehicle is plugged in. Use \"plug\" first.");
  }
}
