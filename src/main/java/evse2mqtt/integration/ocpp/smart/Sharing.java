package evse2mqtt.integration.ocpp.smart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Divides a maximum among connectors. All figures are in one unit. */
public final class Sharing {
  /**
   * @param inUse it has a session, or is about to
   * @param least what it needs to charge at all
   * @param most what it could use
   * @param offered what its car is allowed now
   * @param drawing what its car may still be taking, since it has a few seconds to follow
   */
  public record Claim(boolean inUse, double least, double most, double offered, double drawing) {}

  private Sharing() {}

  /**
   * Those in use get equal shares. If that is too little to charge with, the later ones wait. The
   * others divide what is left, and none is raised before the rest have come down.
   */
  public static double[] divide(double total, List<Claim> claims) {
    double[] aims = new double[claims.size()];
    fill(fill(total, claims, true, aims), claims, false, aims);
    double[] shares = new double[aims.length];
    for (int i = 0; i < aims.length; i++) {
      double room = total;
      for (int other = 0; other < aims.length; other++) {
        room -= other == i ? 0 : Math.max(aims[other], claims.get(other).drawing);
      }
      shares[i] = Math.min(aims[i], Math.max(room, claims.get(i).offered));
    }
    return shares;
  }

  /** Returns what is left. */
  private static double fill(double total, List<Claim> claims, boolean inUse, double[] aims) {
    var served = new ArrayList<Integer>();
    double needed = 0;
    for (int i = 0; i < aims.length; i++) {
      Claim claim = claims.get(i);
      double each = Math.max(needed, claim.least);
      // The first is always served: the bridge may know a way, such as fewer phases.
      boolean fits = served.isEmpty() || each * (served.size() + 1) <= total;
      if (claim.inUse == inUse && claim.most > 0 && fits) {
        served.add(i);
        needed = each;
      }
    }
    served.sort(Comparator.comparingDouble(i -> claims.get(i).most));
    double left = total;
    for (int n = 0; n < served.size(); n++) {
      int i = served.get(n);
      aims[i] = Math.min(claims.get(i).most, left / (served.size() - n));
      left -= aims[i];
    }
    return left;
  }
}
