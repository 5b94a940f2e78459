package evse2mqtt.integration.ocpp.point;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Moment;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.tree.Result;
import evse2mqtt.integration.ocpp.tree.State;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** UnlockConnector, which is answered once the state shows the plug to be free. */
final class Unlocking {
  /** The power must be off first, which can take 10 s. Backends mostly wait for 30. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private record Attempt(Connector connector, Consumer<String> status, Moment since) {}

  private final Station station;
  private final Supplier<Moment> clock;
  private final List<Attempt> underWay = new ArrayList<>();

  Unlocking(Station station, Supplier<Moment> clock) {
    this.station = station;
    this.clock = clock;
  }

  void unlock(Fields request, Consumer<String> status) {
    Connector connector = station.connector(request.integer("connectorId")).orElse(null);
    if (connector == null || connector.evse().lacks("unlock")) {
      status.accept("NotSupported");
    } else if (!connector.evse().takes("unlock")) {
      status.accept("UnlockFailed");
    } else {
      var attempt = new Attempt(connector, status, clock.get());
      connector.evse().send("unlock", new JsonObject(), result -> answered(attempt, result));
    }
  }

  private void answered(Attempt attempt, Result result) {
    if (result.taken()) {
      underWay.add(attempt);
    } else {
      attempt.status.accept("UnlockFailed");
    }
  }

  /** A station that does not tell of its lock is believed once it has taken the command. */
  private static boolean isUnlocked(State state) {
    Boolean locked = state.locked();
    return locked == null ? !state.status().equals("offline") : !locked;
  }

  void step() {
    for (Attempt attempt : List.copyOf(underWay)) {
      State state = attempt.connector.evse().state();
      boolean free = state != null && isUnlocked(state) && !attempt.connector.hasSession();
      if (free || clock.get().isAtLeast(PATIENCE, attempt.since)) {
        underWay.remove(attempt);
        attempt.status.accept(free ? "Unlocked" : "UnlockFailed");
      }
    }
  }
}
