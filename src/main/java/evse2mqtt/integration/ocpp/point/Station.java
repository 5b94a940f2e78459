package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Stored;
import evse2mqtt.integration.ocpp.tree.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The connectors, and whether each is in service. */
final class Station extends Stored {
  private static final Logger LOG = LoggerFactory.getLogger(Station.class);

  private enum Availability {
    INOPERATIVE,
    OPERATIVE
  }

  private final BiFunction<Integer, String, Connector> make;
  private final List<Connector> connectors = new ArrayList<>();

  /** In the order of their numbers, which must not change under the backend. */
  private List<String> names = new ArrayList<>();

  /** What the bridge has yet to be told, by EVSE. Once it knows, it remembers. */
  private Map<String, Boolean> scheduled = new TreeMap<>();

  private boolean operative = true;
  private boolean fixed;
  private List<String> listed = List.of();

  Station(BiFunction<Integer, String, Connector> make) {
    super("connectors");
    this.make = make;
  }

  /**
   * @param configured empty to go on with the stored ones
   */
  void start(List<String> configured) {
    fixed = !configured.isEmpty();
    if (fixed && !configured.equals(names)) {
      names = new ArrayList<>(configured);
      markChanged();
    }
    names.forEach(this::connect);
  }

  /**
   * Takes the bridge's list. Unless the connectors are configured, new ones get the next numbers.
   */
  void follow(List<String> evses) {
    if (evses.isEmpty() || evses.equals(listed)) {
      return;
    }
    listed = evses;
    names.stream()
        .filter(name -> !evses.contains(name))
        .forEach(
            name ->
                LOG.warn(
                    "The bridge has no EVSE {}, only {}. Check ocpp.connectors.", name, evses));
    for (String name : evses) {
      if (!fixed && !names.contains(name)) {
        names.add(name);
        connect(name);
        markChanged();
      }
    }
  }

  private void connect(String name) {
    connectors.add(make.apply(connectors.size() + 1, name));
    LOG.info("Connector {} is {}.", connectors.size(), name);
  }

  List<Connector> connectors() {
    return connectors;
  }

  Optional<Connector> connector(int number) {
    return connectors.stream().filter(connector -> connector.number() == number).findFirst();
  }

  /** 0 stands for all. Empty if there is no such one. */
  List<Connector> addressed(int number) {
    return number == 0 ? connectors : connector(number).stream().toList();
  }

  boolean isOperative() {
    return operative;
  }

  boolean mayStart(Connector connector) {
    return connector.isFree() && scheduled.getOrDefault(connector.evse().name(), true);
  }

  String changeAvailability(Fields request) {
    int number = request.integer("connectorId");
    boolean wanted = request.choice("type", Availability.class) == Availability.OPERATIVE;
    List<Connector> addressed = addressed(number);
    if (addressed.isEmpty()
        || (!wanted && addressed.stream().anyMatch(c -> c.evse().lacks("set_available")))) {
      return "Rejected";
    }
    operative = wanted || (operative && number != 0);
    addressed.forEach(connector -> scheduled.put(connector.evse().name(), wanted));
    markChanged();
    return addressed.stream().allMatch(c -> canChange(c, wanted)) ? "Accepted" : "Scheduled";
  }

  private static boolean canChange(Connector connector, boolean available) {
    return connector.evse().state() != null && (available || !connector.hasSession());
  }

  void act() {
    for (Connector connector : connectors) {
      String name = connector.evse().name();
      Boolean wanted = scheduled.get(name);
      State state = connector.evse().state();
      if (wanted == null || state == null || !canChange(connector, wanted)) {
        continue;
      }
      if (state.available() != wanted) {
        connector.insist("set_available", object("value", wanted), result -> {});
      } else if (!connector.awaits("set_available")) {
        scheduled.remove(name);
        markChanged();
      }
    }
  }

  @Override
  public JsonObject json() {
    var waiting = new JsonObject();
    scheduled.forEach(waiting::addProperty);
    return object("evses", names, "operative", operative, "scheduled", waiting);
  }

  @Override
  public void restore(Fields json) {
    Fields stored = json.fields("scheduled");
    var waiting = new TreeMap<String, Boolean>();
    stored.json().keySet().forEach(evse -> waiting.put(evse, stored.flag(evse)));
    List<String> evses = json.list("evses", Fields::text);
    operative = json.flag("operative");
    names = new ArrayList<>(evses);
    scheduled = waiting;
  }
}
