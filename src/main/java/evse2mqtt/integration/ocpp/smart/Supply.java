package evse2mqtt.integration.ocpp.smart;

import org.jspecify.annotations.Nullable;

/**
 * What a connector can give.
 *
 * @param phases that are connected; 1 on DC
 * @param wiredPhases that could be
 * @param maxCurrentA null where the bridge sets no current
 */
public record Supply(
    int phases, int wiredPhases, double volts, double minCurrentA, @Nullable Double maxCurrentA) {
  public double wattsPerAmpere() {
    return phases * volts;
  }

  public double least(Rate.Unit unit) {
    return unit == Rate.Unit.A ? minCurrentA : minCurrentA * wattsPerAmpere();
  }

  public double most(Rate.Unit unit) {
    if (maxCurrentA == null) {
      return Double.POSITIVE_INFINITY;
    }
    return unit == Rate.Unit.A ? maxCurrentA : maxCurrentA * wiredPhases * volts;
  }
}
