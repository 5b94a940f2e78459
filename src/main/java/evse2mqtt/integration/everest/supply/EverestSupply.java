package evse2mqtt.integration.everest.supply;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import evse2mqtt.board.Blueprint;
import evse2mqtt.charging.dc.DcRules;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.integration.everest.ApiModule;
import evse2mqtt.integration.everest.EverestBroker;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.json.Lenient;
import evse2mqtt.stage.PowerStage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Plays EVerest's {@code power_supply_DC_API} to a supply. The heartbeat goes out with the
 * setpoints and has no timer of its own, so it ends if the rules hang.
 */
public final class EverestSupply implements PowerStage, EverestBroker.Listener {
  private static final long BEAT_MILLIS = 1_000;
  private static final long CHECK_WITHIN_MILLIS = 5_000;

  /** A supply sends its capabilities once it has heard a heartbeat. */
  private static final long INTRODUCED_WITHIN_MILLIS = 3_000;

  /** Until then, a report of its mode may be about an earlier command. */
  private static final long MODE_TAKEN_WITHIN_MILLIS = 1_500;

  private record Measurement(double voltageV, double currentA, long atMillis) {}

  private record Insulation(double kohm, long atMillis) {}

  private final Blueprint.Supply settings;
  private final ApiModule supply;
  private final EverestBroker broker;
  private final LongSupplier millis;
  private final SupplyErrors errors = new SupplyErrors();
  private Consumer<Feedback> listener = feedback -> {};

  private Setpoint.Mode wished = Setpoint.Mode.OFF;
  private Order order = Order.OFF;
  private long modeOrderedAtMillis;
  private long beats;
  private long beatDueAtMillis;

  private @Nullable Capabilities capabilities;
  private @Nullable Measurement measurement;
  private @Nullable Insulation insulation;
  private @Nullable String reportedMode;
  private boolean leftItsMode;
  private @Nullable Long checkedAtMillis;
  private @Nullable Long firstMeasuredAtMillis;

  public EverestSupply(Blueprint.Supply settings, EverestBroker broker, LongSupplier millis) {
    this.settings = settings;
    this.broker = broker;
    this.millis = millis;
    supply = new ApiModule("power_supply_DC", settings.moduleId());
    beatDueAtMillis = millis.getAsLong();
  }

  @Override
  public synchronized void start(Consumer<Feedback> listener) {
    this.listener = listener;
    var filters = new ArrayList<>(List.of(supply.m2e("#")));
    if (settings.insulationTopic() != null) {
      filters.add(settings.insulationTopic());
    }
    broker.subscribe(filters, this);
  }

  @Override
  public synchronized void apply(Setpoint setpoint) {
    long now = millis.getAsLong();
    boolean beat = now >= beatDueAtMillis;
    if (beat) {
      beatDueAtMillis = Math.max(beatDueAtMillis, now - BEAT_MILLIS / 2) + BEAT_MILLIS;
      broker.publish(new EverestMessage(supply.e2m("heartbeat"), String.valueOf(beats++)));
    }
    wished = setpoint.mode();
    if (insulation != null && now - insulation.atMillis() >= settings.timeout().toMillis()) {
      // It would otherwise count for as long as the measurement that it was last passed on with.
      insulation = null;
      report(now);
    }
    Order before = order;
    order =
        capabilities == null || measurement == null
            ? Order.OFF
            : Order.of(setpoint, capabilities, measurement.voltageV());
    if (!order.mode().equals(before.mode())) {
      modeOrderedAtMillis = now;
      leftItsMode = false;
    }
    // Nothing is acknowledged, so a mode is repeated until the supply reports it; Off for ever.
    boolean unconfirmed = order.isOff() || !(order.mode().equals(reportedMode) || leftItsMode);
    send(!order.hasModeOf(before) || (beat && unconfirmed), beat || !order.equals(before));
  }

  /** Some supplies start on the setpoint that they have, and others forget it at a new mode. */
  private void send(boolean mode, boolean setpoint) {
    if (setpoint && !order.isOff()) {
      broker.publish(order.setpointMessage(supply));
    }
    if (mode) {
      broker.publish(order.modeMessage(supply));
    }
    if (mode && !order.isOff()) {
      broker.publish(order.setpointMessage(supply));
    }
  }

  @Override
  public synchronized void connected() {
    beatDueAtMillis = millis.getAsLong();
    reportedMode = null;
  }

  @Override
  public synchronized void received(EverestMessage message) {
    long now = millis.getAsLong();
    String name = supply.m2eName(message.topic());
    JsonElement json = message.json();
    if (message.topic().equals(settings.insulationTopic())) {
      hearInsulation(json, now);
    } else if (name == null || !hear(name, json, now)) {
      listener.accept(new Feedback.Malformed("is unreadable on m2e/" + name));
      return;
    }
    report(now);
  }

  /** False if it cannot be read. */
  private boolean hear(String name, JsonElement json, long now) {
    return switch (name) {
      case "voltage_current" -> hearMeasurement(json, now);
      case "capabilities" -> {
        capabilities = Capabilities.read(json);
        yield capabilities != null;
      }
      case "mode" -> hearMode(Lenient.text(json), now);
      case "raise_error" -> errors.raise(json);
      case "clear_error" -> errors.clear(json);
      case "communication_check" -> {
        // In EVerest, false ends the supervision. Here nothing does.
        checkedAtMillis =
            Boolean.TRUE.equals(Lenient.flag(json)) ? Long.valueOf(now) : checkedAtMillis;
        yield true;
      }
      default -> true;
    };
  }

  private boolean hearMeasurement(JsonElement json, long now) {
    Double voltageV = Lenient.number(json, "voltage_V");
    Double currentA = Lenient.number(json, "current_A");
    if (voltageV == null
        || currentA == null
        || Math.max(Math.abs(voltageV), Math.abs(currentA)) > Capabilities.BEYOND_ANY_CHARGER) {
      return false;
    }
    // The API does not say which sign a current out of the vehicle has.
    boolean outOfVehicle = requireNonNullElse(reportedMode, order.mode()).equals("Import");
    measurement = new Measurement(voltageV, outOfVehicle ? -Math.abs(currentA) : currentA, now);
    firstMeasuredAtMillis =
        firstMeasuredAtMillis == null ? Long.valueOf(now) : firstMeasuredAtMillis;
    return true;
  }

  private boolean hearMode(@Nullable String mode, long now) {
    if (mode == null || !mode.matches("Off|Export|Import|Fault")) {
      return false;
    }
    reportedMode = mode;
    leftItsMode |=
        !order.isOff()
            && !mode.equals(order.mode())
            && now - modeOrderedAtMillis >= MODE_TAKEN_WITHIN_MILLIS;
    return true;
  }

  /** Whatever is no reading replaces the last one too, which must not pass for fresh. */
  private void hearInsulation(JsonElement json, long now) {
    Double kohm =
        json.isJsonObject() ? Lenient.number(json, "insulation_kohm") : Lenient.number(json);
    insulation = kohm == null || kohm < 0 ? null : new Insulation(kohm, now);
  }

  /** After every message, so that trouble need not wait for the next measurement. */
  private void report(long now) {
    if (measurement == null || isIntroducingItself(now)) {
      return;
    }
    Double kohm =
        insulation != null && now - insulation.atMillis() < settings.timeout().toMillis()
            ? insulation.kohm()
            : null;
    String fault = fault(kohm, now);
    listener.accept(
        new Feedback.Reading(
            fault == null && !leftItsMode,
            measurement.voltageV(),
            measurement.currentA(),
            kohm,
            null,
            fault,
            Duration.ofMillis(
                Math.min(now - measurement.atMillis(), settings.timeout().toMillis())),
            capabilities == null ? null : capabilities.capacity()));
  }

  private boolean isIntroducingItself(long now) {
    return (capabilities == null || checkedAtMillis == null)
        && firstMeasuredAtMillis != null
        && now - firstMeasuredAtMillis < INTRODUCED_WITHIN_MILLIS;
  }

  private @Nullable String fault(@Nullable Double kohm, long now) {
    String error = errors.first();
    if (error != null) {
      return error;
    }
    if (checkedAtMillis == null || now - checkedAtMillis >= CHECK_WITHIN_MILLIS) {
      return "It sends no communication_check.";
    }
    if (capabilities == null) {
      return "It has sent no capabilities that can be read.";
    }
    if (capabilities.charging().minA() > DcRules.MOST_PRECHARGE_A) {
      return "Its least current is more than a precharge may have.";
    }
    if ("Fault".equals(reportedMode)) {
      return "Its mode is Fault.";
    }
    // A monitor may measure only under voltage. Without its reading, the test itself fails.
    boolean tested = wished == Setpoint.Mode.PRECHARGE || wished == Setpoint.Mode.TRANSFER;
    return kohm == null && tested && settings.insulationTopic() != null
        ? "No insulation reading comes on insulation_topic."
        : null;
  }
}
