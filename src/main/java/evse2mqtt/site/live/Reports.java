package evse2mqtt.site.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.SiteConfig;
import evse2mqtt.json.Lenient;
import evse2mqtt.mqtt.Json;
import evse2mqtt.site.Load;
import evse2mqtt.site.Report;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Report} of an EVSE's public payloads. Anybody may have written them. */
final class Reports {
  /** Unchanged telemetry is repeated every 10 s. */
  private static final Duration MEASURED_FOR = Duration.ofSeconds(15);

  private static final Set<String> WANTING =
      Set.of("preparing", "charging", "suspended_ev", "suspended_evse");

  /** The Ctrl22 rounds its duty to the nearest 0.1 %. */
  private static final double DUTY_ROUNDING_A = 0.031;

  /** A DC charger divides watts by a voltage that is up to this much above the measured one. */
  private static final double VOLTAGE_MARGIN_V = 8;

  private static final double LEAST_BATTERY_V = 50;
  private static final double MOST_A = 10_000;
  private static final double MOST_FIGURE = 1e8;

  final Mailbox info = new Mailbox();
  final Mailbox state = new Mailbox();
  final Mailbox telemetry = new Mailbox();

  private final SiteConfig.Member config;
  private JsonObject lastInfo = new JsonObject();
  private JsonObject lastState = new JsonObject();
  private JsonObject lastTelemetry = new JsonObject();
  private boolean replayed;
  private @Nullable Moment measuredAt;
  private @Nullable Double dcVolts;
  private @Nullable Report report;

  Reports(SiteConfig.Member config) {
    this.config = config;
  }

  /** The highest voltage of a DC charger; null for AC. */
  @Nullable Double dcVolts() {
    return dcVolts;
  }

  @Nullable Report latest(Moment now) {
    Mailbox.Letter newInfo = info.take();
    Mailbox.Letter newState = state.take();
    Mailbox.Letter newTelemetry = telemetry.take();
    if (newInfo != null) {
      lastInfo = Json.object(newInfo.payload().get());
      dcVolts = lastInfo.has("max_voltage_v") ? number(lastInfo, "max_voltage_v") : dcVolts;
    }
    if (newState != null) {
      lastState = Json.object(newState.payload().get());
      replayed = newState.replayed();
    }
    boolean expired = measuredAt != null && now.isAtLeast(MEASURED_FOR, measuredAt);
    if (newTelemetry != null && !newTelemetry.replayed()) {
      lastTelemetry = Json.object(newTelemetry.payload().get());
      measuredAt = now;
    } else if (expired) {
      lastTelemetry = new JsonObject();
      measuredAt = null;
    }
    if (newInfo != null || newState != null || newTelemetry != null || expired) {
      report = read();
    }
    return report;
  }

  private @Nullable Report read() {
    Double minimum = number(lastInfo, "min_current_a");
    Double maximum = number(lastInfo, "max_current_a");
    if (minimum == null
        || maximum == null
        || !(lastState.get("limits") instanceof JsonArray limits)) {
      return null;
    }
    Amperes held = null;
    Amperes allowed = fromOutput(maximum, presentVolts());
    for (JsonElement entry : limits) {
      if (!(entry instanceof JsonObject limit) || number(limit, "current_a") == null) {
        return null;
      }
      String source = requireNonNullElse(Lenient.text(limit, "source"), "");
      if (source.equals(config.source())) {
        held = fromLimit(limit, dcVolts);
      } else if (!source.equals(Limit.CIRCUIT) && !source.startsWith(Limit.CIRCUIT + "-")) {
        // Two circuits that each waited for the other's share would wait for ever.
        allowed = allowed.atMost(fromLimit(limit, presentVolts()));
      }
    }
    Double offered = number(lastState, "offered_current_a");
    return new Report(
        replayed,
        outlet(offered),
        unattended(),
        session(),
        phases(),
        wish(minimum, allowed, maximum),
        held,
        offered == null || dcVolts != null
            ? Amperes.ZERO
            : roundedUp(amperes(offered - DUTY_ROUNDING_A)),
        drawn());
  }

  private Amperes unattended() {
    Double alone = number(lastInfo, "unattended_current_a");
    return alone != null && hasLostItsBoard() ? amperes(alone) : Amperes.ZERO;
  }

  private boolean hasLostItsBoard() {
    return is("status", "offline") && !is("reason", "bridge_stopped");
  }

  private int phases() {
    Double connected = number(lastState, "phases");
    return dcVolts != null || connected == null
        ? config.supplyPhases().size()
        : connected == 1 ? 1 : Load.PHASES;
  }

  private Report.Outlet outlet(@Nullable Double offered) {
    if (offered == null) {
      // A power stage stops by itself without setpoints, and gets none without its controller.
      return dcVolts != null && hasLostItsBoard() ? Report.Outlet.DEAD : Report.Outlet.UNKNOWN;
    }
    if (dcVolts != null) {
      return dcOutlet(offered);
    }
    boolean open = is("contactor_closed", false);
    if (offered > 0) {
      return open ? Report.Outlet.OFFERING : Report.Outlet.CHARGING;
    }
    return open ? deadOutlet() : Report.Outlet.STOPPING;
  }

  private Report.Outlet dcOutlet(double offered) {
    if (is("status", "charging")) {
      return Report.Outlet.CHARGING;
    }
    return offered > 0 && !is("reason", "preparing_charge") ? Report.Outlet.OFFERING : deadOutlet();
  }

  private Report.Outlet deadOutlet() {
    return is("status", "available") ? Report.Outlet.VACANT : Report.Outlet.DEAD;
  }

  private Report.@Nullable Wish wish(double minimum, Amperes allowed, double maximum) {
    Amperes least = roundedUp(fromOutput(minimum, dcVolts));
    if (!is("enabled", true) || allowed.isBelow(fromOutput(minimum, presentVolts()))) {
      return null;
    }
    if (wantsToCharge()) {
      return new Report.Wish(
          least,
          roundedUp(allowed).atLeast(least),
          roundedUp(fromOutput(maximum, dcVolts)).atLeast(least));
    }
    // These controllers learn of a vehicle, or of its id, only if it could charge.
    boolean listens =
        is("reason", "no_vehicle_heard") || (dcVolts != null && is("reason", "not_authorized"));
    return listens ? new Report.Wish(least, least, least) : null;
  }

  private boolean wantsToCharge() {
    Double offered = number(lastState, "offered_current_a");
    boolean rampsDown =
        dcVolts != null && is("status", "finishing") && offered != null && offered > 0;
    return rampsDown
        || (session() != null && WANTING.stream().anyMatch(status -> is("status", status)));
  }

  private Report.@Nullable Measured drawn() {
    var currents = new ArrayList<Amperes>();
    Double watts = number(lastTelemetry, "power_w");
    if (dcVolts != null && watts != null) {
      currents.addAll(Collections.nCopies(phases(), amperes(watts / config.dcWattsPerAmpere())));
    } else if (dcVolts == null && lastTelemetry.get("currents_a") instanceof JsonArray list) {
      list.asList().stream()
          .limit(Load.PHASES)
          .map(Reports::number)
          .takeWhile(Objects::nonNull)
          .forEach(current -> currents.add(amperes(Math.abs(current))));
    }
    if (measuredAt == null || currents.size() < phases()) {
      return null;
    }
    currents.addAll(Collections.nCopies(Load.PHASES - currents.size(), Amperes.ZERO));
    return new Report.Measured(List.copyOf(currents), measuredAt);
  }

  private @Nullable Double presentVolts() {
    Double measured =
        lastTelemetry.get("voltages_v") instanceof JsonArray list && !list.isEmpty()
            ? number(list.get(0))
            : null;
    return dcVolts == null
            || measured == null
            || measured < LEAST_BATTERY_V
            || !is("status", "charging")
        ? dcVolts
        : Double.valueOf(Math.min(dcVolts, measured + VOLTAGE_MARGIN_V));
  }

  private Amperes fromLimit(JsonObject limit, @Nullable Double volts) {
    Double watts = number(limit, "power_w");
    return volts != null && watts != null
        ? amperes(watts / config.dcWattsPerAmpere())
        : fromOutput(requireNonNull(number(limit, "current_a")), volts);
  }

  /**
   * What the supply carries for that current at the outlet.
   *
   * @param volts null for AC
   */
  private Amperes fromOutput(double current, @Nullable Double volts) {
    return amperes(volts == null ? current : current * volts / config.dcWattsPerAmpere());
  }

  private static Amperes amperes(double value) {
    return new Amperes((int) Math.round(Math.max(0, Math.min(MOST_A, value)) * 1000));
  }

  private static Amperes roundedUp(Amperes current) {
    return new Amperes((current.milli() + 99) / 100 * 100);
  }

  private boolean is(String key, String value) {
    return value.equals(Lenient.text(lastState, key));
  }

  private boolean is(String key, Boolean value) {
    return value.equals(Lenient.flag(lastState, key));
  }

  private @Nullable String session() {
    return Lenient.text(lastState, "session_id");
  }

  private static @Nullable Double number(JsonElement json, String... path) {
    Double number = Lenient.number(json, path);
    return number != null && Math.abs(number) <= MOST_FIGURE ? number : null;
  }
}
