package evse2mqtt.integration.ocpp.point;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Moment;
import evse2mqtt.integration.ocpp.billing.Transaction;
import evse2mqtt.integration.ocpp.billing.Transaction.Cause;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.tree.RemoteEvse;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reset: ends the transactions, reboots the boards if it is hard, and then boots anew. */
final class Resetting {
  /** Whatever is not delivered by then is stored, and follows the boot. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private enum Type {
    HARD,
    SOFT
  }

  private final Station station;
  private final Configuration keys;
  private final Supplier<Moment> clock;
  private @Nullable Type type;
  private @Nullable Moment since;
  private boolean stopped;
  private int unanswered;

  Resetting(Station station, Configuration keys, Supplier<Moment> clock) {
    this.station = station;
    this.keys = keys;
    this.clock = clock;
  }

  boolean begin(Fields request) {
    Type wanted = request.choice("type", Type.class);
    boolean unheard = station.connectors().stream().allMatch(c -> c.evse().state() == null);
    if (type != null || (wanted == Type.HARD && unheard)) {
      return false;
    }
    type = wanted;
    since = clock.get();
    stopped = false;
    station.connectors().forEach(Connector::withdrawGrant);
    return true;
  }

  boolean isUnderWay() {
    return type != null;
  }

  /** True once, when it is time to boot. */
  boolean step(BooleanSupplier delivered) {
    if (type == null) {
      return false;
    }
    if (!stopped
        && ((stopAll() && delivered.getAsBoolean()) || clock.get().isAtLeast(PATIENCE, since))) {
      stopped = true;
      station.connectors().stream()
          .map(Connector::evse)
          .filter(evse -> type == Type.HARD && evse.takes("reset"))
          .forEach(evse -> reboot(evse, keys.number(Key.RESET_RETRIES)));
    }
    if (!stopped || unanswered > 0) {
      return false;
    }
    type = null;
    return true;
  }

  /** Whether none is left that could be stopped. */
  private boolean stopAll() {
    boolean none = true;
    for (Connector connector : station.connectors()) {
      Transaction open = connector.transaction();
      if (open != null && !connector.evse().lacks("stop")) {
        open.requestStop(type == Type.HARD ? Cause.HARD_RESET : Cause.SOFT_RESET, null);
        none = false;
      }
    }
    return none;
  }

  private void reboot(RemoteEvse evse, int retries) {
    unanswered++;
    evse.send(
        "reset",
        new JsonObject(),
        result -> {
          unanswered--;
          if (!result.taken() && retries > 0) {
            reboot(evse, retries - 1);
          }
        });
  }
}
