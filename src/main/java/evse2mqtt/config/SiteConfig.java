package evse2mqtt.config;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Limit;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The circuits, and the EVSEs on them.
 *
 * @param circuits each comes after its parent
 */
public record SiteConfig(List<Circuit> circuits, List<Member> members) {
  public static final SiteConfig NONE = new SiteConfig(List.of(), List.of());

  /**
   * @param fallback what a lapsed limit of the circuit falls to
   * @param turn how long cars charge before those that wait get their turn
   */
  public record Circuit(
      String name,
      @Nullable Circuit parent,
      Amperes maximum,
      Amperes fallback,
      Duration turn,
      @Nullable Meter meter) {

    /** This one and all that feed it, the topmost last. */
    public List<Circuit> path() {
      return Stream.iterate(this, Objects::nonNull, Circuit::parent).toList();
    }
  }

  /**
   * @param readings for L1, L2 and L3
   * @param fallback what all EVSEs together may take without a reading
   */
  public record Meter(List<Reading> readings, Duration staleAfter, Amperes fallback) {}

  /**
   * @param path the keys and indices that lead to the number; empty for a bare one
   */
  public record Reading(String topic, List<String> path) {}

  /**
   * An EVSE on a circuit. Its currents are those of the supply, also for DC.
   *
   * @param supplyPhases which of the supply's each of its own is wired to, from 0
   * @param detectsPhases a car counts only on the phases that it is seen to use
   * @param fallback what it may take when it no longer hears of the circuit
   * @param dcWattsPerAmpere what a DC charger puts out for each ampere on all its phases
   * @param remoteTopic its place in another bridge's tree; null for one of this bridge
   */
  public record Member(
      String name,
      Circuit circuit,
      List<Integer> supplyPhases,
      boolean detectsPhases,
      int priority,
      Amperes maximum,
      Amperes fallback,
      double dcWattsPerAmpere,
      @Nullable String remoteTopic) {

    /** Under which the EVSE holds its share. */
    public String source() {
      return remoteTopic == null ? Limit.CIRCUIT : Limit.CIRCUIT + "-" + circuit.name();
    }
  }
}
