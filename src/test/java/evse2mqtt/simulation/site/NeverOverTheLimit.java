package evse2mqtt.simulation.site;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * At every tick, no phase of any circuit is offered or draws more than its rating. A meter and a
 * grid operator's limit hold too, once there has been time to follow them.
 */
final class NeverOverTheLimit {
  /** The Ctrl22 rounds its duty to the nearest 0.1 %. */
  private static final double CTRL22_ROUNDING_A = 0.031;

  /** A battery's voltage rises with the current, and is reported only every 100 ms. */
  private static final double DC_ROUNDING = 0.998;

  private final Layout layout;
  private final int[] boots;
  private final int[] excusedFor;
  private final double[] highestOffer;
  private final Map<Fuse, double[]> totals = new LinkedHashMap<>();
  private boolean calm;

  NeverOverTheLimit(Layout layout) {
    this.layout = layout;
    boots = layout.spots().stream().mapToInt(spot -> spot.bay.board.boots()).toArray();
    excusedFor = new int[boots.length];
    highestOffer = new double[boots.length];
    layout.fuses().forEach(fuse -> totals.put(fuse, new double[3]));
  }

  void calmDown() {
    calm = true;
  }

  void look() {
    totals.values().forEach(total -> Arrays.fill(total, 0));
    for (int i = 0; i < boots.length; i++) {
      Spot spot = layout.spots().get(i);
      double amperes = isExcused(spot, i) ? 0 : loadOf(spot, i);
      if (amperes > 0) {
        for (int phase : spot.livePhases()) {
          spot.path.forEach(fuse -> totals.get(fuse)[phase] += amperes);
        }
      }
    }
    totals.forEach(
        (fuse, total) -> {
          for (int phase = 0; phase < 3; phase++) {
            double limitA = calm ? fuse.roomA(phase) : fuse.ratingA;
            // A meter's reading and the EVSEs' own differ a little.
            if (total[phase]
                > limitA + (calm && fuse.blindA != null ? 0.01 * fuse.ratingA : 1e-6)) {
              throw new AssertionError(
                  "Over the limit: L%d of %s has %.2f A of %.2f A"
                      .formatted(phase + 1, fuse.name, total[phase], limitA));
            }
          }
        });
  }

  /** The offer, or an earlier one of this charge that the car still draws. */
  private double loadOf(Spot spot, int i) {
    double offeredA = spot.bay.offeredA();
    double drawnA = spot.bay.drawnA();
    highestOffer[i] = drawnA > 0 ? Math.max(highestOffer[i], offeredA) : offeredA;
    double amperes = spot.onSupply(Math.max(offeredA, Math.min(drawnA, highestOffer[i])));
    return spot.make.isDc()
        ? amperes * DC_ROUNDING
        : amperes - (spot.make.isCtrl22() ? CTRL22_ROUNDING_A : 0);
  }

  /** Only the board that has rebooted into charging alone, and only until it is under control. */
  private boolean isExcused(Spot spot, int i) {
    boolean rebooted = spot.bay.board.boots() != boots[i];
    boots[i] = spot.bay.board.boots();
    if (rebooted || (excusedFor[i] > 0 && !spot.bay.isUnderControl())) {
      excusedFor[i] = spot.make.regainedWithin;
    } else {
      excusedFor[i] = Math.max(0, excusedFor[i] - World.TICK);
    }
    return excusedFor[i] > 0;
  }
}
