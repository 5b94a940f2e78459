package evse2mqtt.sim;

/** Adds up power over time. It rounds only when the power changes, so step size cannot matter. */
public final class EnergyCounter {
  private static final double MILLIS_PER_HOUR = 3_600_000;

  private double baseWh;
  private long baseMillis;
  private double watts;

  public double wh(long nowMillis) {
    return baseWh + watts * (nowMillis - baseMillis) / MILLIS_PER_HOUR;
  }

  public void setWh(long nowMillis, double wh) {
    baseWh = wh;
    baseMillis = nowMillis;
  }

  public void setWatts(long nowMillis, double newWatts) {
    if (newWatts != watts) {
      setWh(nowMillis, wh(nowMillis));
      watts = newWatts;
    }
  }
}
