package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import evse2mqtt.charging.Moment;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.integration.ocpp.rpc.Call;
import evse2mqtt.integration.ocpp.tree.State;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** StatusNotification: every change while we are online, and the present after having been away. */
final class Statuses {
  private static final int MAX_WAITING = 200;
  private static final int MAX_TEXT = 50;

  /** A broker or bridge that restarts is back by then. */
  private static final Duration SILENCE_COUNTS_AFTER = Duration.ofSeconds(10);

  /** The state shows a session a moment before its transaction can be made. */
  private static final Duration TRANSACTION_WITHIN = Duration.ofSeconds(3);

  private record Status(
      String name, String errorCode, @Nullable String info, @Nullable String fault) {
    Status(String name, @Nullable String info) {
      this(name, "NoError", info, null);
    }

    Status(String name) {
      this(name, null);
    }
  }

  private static final Status UNHEARD = new Status("Unavailable", "bridge_offline");

  private final Station station;
  private final Supplier<Moment> clock;
  private final Map<Integer, Status> current = new TreeMap<>();
  private final Map<Integer, Moment> heardAt = new HashMap<>();
  private final Map<Integer, Status> queued = new HashMap<>();
  private final Deque<Call> waiting = new ArrayDeque<>();

  Statuses(Station station, Supplier<Moment> clock) {
    this.station = station;
    this.clock = clock;
  }

  void step(boolean online) {
    current.put(0, new Status(ofStation()));
    station.connectors().forEach(this::observe);
    if (!online || waiting.size() >= MAX_WAITING) {
      waiting.clear();
      queued.clear();
      return;
    }
    current.forEach(
        (number, status) -> {
          if (!status.equals(queued.put(number, status))) {
            waiting.add(call(number, status));
          }
        });
  }

  private void observe(Connector connector) {
    int number = connector.number();
    State state = connector.evse().state();
    if (state != null || !heardAt.containsKey(number)) {
      heardAt.put(number, clock.get());
    }
    if (state != null) {
      current.put(number, of(connector, state));
    } else if (clock.get().isAtLeast(SILENCE_COUNTS_AFTER, heardAt.get(number))) {
      current.put(number, UNHEARD);
    }
  }

  private static Status of(Connector connector, State state) {
    if (state.status().equals("faulted") && !state.faults().isEmpty()) {
      State.Fault fault = state.faults().get(0);
      return new Status(
          "Faulted", errorCode(fault.code()), cut(fault.message()), cut(fault.code()));
    }
    if (List.of("offline", "unavailable", "faulted").contains(state.status())) {
      return new Status("Unavailable", cut(state.reason()));
    }
    if (state.sessionId() != null) {
      boolean announced =
          connector.running() != null || connector.evse().sessionIdStoodFor(TRANSACTION_WITHIN);
      return new Status(announced ? inSession(state) : "Preparing");
    }
    // Backends close a transaction by themselves when they hear Available before its end.
    if (connector.transaction() != null || state.status().equals("finishing")) {
      return new Status("Finishing");
    }
    boolean idle = state.status().equals("available") && connector.grant() == null;
    return new Status(idle ? "Available" : "Preparing");
  }

  /** OCPP knows no way back to Preparing. */
  private static String inSession(State state) {
    return switch (state.status()) {
      case "charging" -> "Charging";
      case "suspended_ev" -> "SuspendedEV";
      case "suspended_evse" -> "SuspendedEVSE";
      case "preparing" ->
          "waiting_for_car".equals(state.reason()) ? "SuspendedEV" : "SuspendedEVSE";
      default -> "Finishing";
    };
  }

  private static String errorCode(String fault) {
    return Stream.of(
            Map.entry("rcd_", "GroundFailure"),
            Map.entry("over_current", "OverCurrentFailure"),
            Map.entry("over_voltage", "OverVoltage"),
            Map.entry("temperature", "HighTemperature"),
            Map.entry("contactor_", "PowerSwitchFailure"),
            Map.entry("lock_", "ConnectorLockFailure"),
            Map.entry("store_damaged", "InternalError"))
        .filter(entry -> fault.contains(entry.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("OtherError");
  }

  private static @Nullable String cut(@Nullable String text) {
    return text == null || text.length() <= MAX_TEXT ? text : Printable.cut(text, MAX_TEXT - 3);
  }

  void localListConflicts() {
    waiting.add(call(0, new Status(ofStation(), "LocalListConflict", null, null)));
  }

  private String ofStation() {
    return station.isOperative() ? "Available" : "Unavailable";
  }

  @Nullable Call next() {
    return waiting.poll();
  }

  Call present(int number) {
    return call(number, current.getOrDefault(number, UNHEARD));
  }

  private Call call(int number, Status status) {
    return Call.notice(
        "StatusNotification",
        object(
            "connectorId", number,
            "status", status.name,
            "errorCode", status.errorCode,
            "info", status.info,
            "vendorErrorCode", status.fault,
            "timestamp", clock.get().wall()));
  }
}
