package evse2mqtt.site;

import static java.util.Objects.requireNonNull;

import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.SiteConfig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All circuits of a bridge. One rule keeps them within their limits: <b>a grant rises only into
 * room that no EVSE may be drawing</b>, by the sum of their {@link Reserve}s. So whatever is lost,
 * late or dead, and even if the allocation were wrong, the offers fit.
 */
public final class Site {
  private final Map<String, Circuit> circuits = new LinkedHashMap<>();
  private final List<Member> members = new ArrayList<>();
  private final Map<String, Turns> turnsByTopCircuit = new LinkedHashMap<>();
  private List<Load> room = List.of();
  private List<Claim> claims = List.of();
  private List<Allocation.Share> shares = List.of();
  private @Nullable Moment lastStep;

  /**
   * @param remembered the limits of a circuit, by its name
   */
  public Site(
      SiteConfig config,
      Function<SiteConfig.Member, Line> lines,
      Function<String, List<Limit>> remembered) {
    for (SiteConfig.Circuit circuit : config.circuits()) {
      circuits.put(circuit.name(), new Circuit(circuit, remembered.apply(circuit.name())));
    }
    for (SiteConfig.Member evse : config.members()) {
      List<SiteConfig.Circuit> path = evse.circuit().path();
      var member =
          new Member(
              evse, path.stream().map(config.circuits()::indexOf).toList(), lines.apply(evse));
      members.add(member);
      path.forEach(circuit -> circuit(circuit.name()).add(member));
      SiteConfig.Circuit top = path.get(path.size() - 1);
      turnsByTopCircuit.computeIfAbsent(top.name(), name -> new Turns(top.turn())).add(member);
    }
  }

  public Circuit circuit(String name) {
    return requireNonNull(circuits.get(name));
  }

  /** To be called a few times a second. */
  public void step(Moment now) {
    if (!now.clockStepSince(lastStep).isZero()) {
      circuits.values().forEach(circuit -> circuit.redate(now));
    }
    lastStep = now;
    members.forEach(member -> member.observe(now));
    circuits.values().forEach(circuit -> circuit.observe(now));
    allocate(now);
    var free = new Headroom(room(true, now));
    members.forEach(member -> free.take(member.circuits, member.reserved()));
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      Load before = member.reserved();
      member.approach(shares.get(i), free.of(member.circuits), now);
      free.take(member.circuits, member.reserved().minus(before));
    }
  }

  private void allocate(Moment now) {
    var places = new HashMap<Member, Integer>();
    for (Turns turns : turnsByTopCircuit.values()) {
      turns.order(now).forEach(member -> places.put(member, places.size()));
    }
    List<Load> nextRoom = room(false, now);
    List<Claim> nextClaims =
        members.stream()
            .map(member -> member.claim(places.getOrDefault(member, places.size())))
            .toList();
    if (!nextRoom.equals(room) || !nextClaims.equals(claims)) {
      room = nextRoom;
      claims = nextClaims;
      shares = Allocation.of(room, claims);
    }
  }

  private List<Load> room(boolean warily, Moment now) {
    return circuits.values().stream().map(circuit -> circuit.room(warily, now)).toList();
  }
}
