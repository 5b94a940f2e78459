package evse2mqtt.simulation.site;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A circuit as it really is. */
final class Fuse {
  final String name;
  final Fuse parent;
  final double[] otherA = new double[3];
  int ratingA;

  /** Null without a meter. */
  Integer blindA;

  double throttleA = Double.POSITIVE_INFINITY;

  Fuse(String name, Fuse parent) {
    this.name = name;
    this.parent = parent;
  }

  /** This one and all that feed it. */
  List<Fuse> path() {
    return Stream.iterate(this, Objects::nonNull, fuse -> fuse.parent).toList();
  }

  /** For its EVSEs. */
  double roomA(int phase) {
    return Math.min(throttleA, ratingA - otherA[phase]);
  }
}
