package evse2mqtt.mqtt;

import static evse2mqtt.mqtt.Json.amperes;
import static evse2mqtt.mqtt.Json.array;
import static evse2mqtt.mqtt.Json.flag;
import static evse2mqtt.mqtt.Json.number;
import static evse2mqtt.mqtt.Json.text;
import static evse2mqtt.mqtt.Json.time;
import static evse2mqtt.mqtt.Json.whole;
import static evse2mqtt.mqtt.Json.word;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import evse2mqtt.board.Blueprint;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Event;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.LimitInForce;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.State;
import evse2mqtt.evse.Info;
import evse2mqtt.evse.Telemetry;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/** The table of values: every key that an EVSE publishes. */
public final class EvsePayloads {
  public static final Shape<LimitInForce> LIMIT =
      Shape.<LimitInForce>of()
          .key("source", "text", "Who holds it.", l -> text(l.source()))
          .key("current_a", "number", "What it allows now, per phase.", l -> amperes(l.current()))
          .key(
              "power_w",
              "number?",
              "The watts that `current_a` was worked out from.",
              l -> number(l.powerW()))
          .key("expires_at", "time?", "When it lapses, or did.", l -> time(l.expiresAt()))
          .key("lapsed", "boolean", "Whether its fallback is in force.", l -> flag(l.lapsed()));

  public static final Shape<Fault> FAULT =
      Shape.<Fault>of()
          .key("code", "text", "Which fault.", f -> text(f.code()))
          .key("message", "text", "The same for people.", f -> text(f.message()))
          .key(
              "clears_by",
              "text",
              "`itself`, `unplug`, `reset` or `clear_faults`.",
              f -> word(f.clearsBy()));

  public static final Shape<State> STATE =
      Shape.<State>of()
          .key(
              "status",
              "text",
              "The same on every board; see the reasons below.",
              s -> word(s.status()))
          .key("step", "text", "The finer position in the board's sequence.", s -> text(s.step()))
          .key(
              "reason", "text?", "Why no energy flows; null while charging.", s -> word(s.reason()))
          .key(
              "message",
              "text",
              "The reason for people, with the cause of an outage.",
              s -> text(s.message()))
          .key(
              "iec_status",
              "text",
              "`A` no car known, `B` a car but no energy, `C` charging, `F` offline or faulted.",
              s -> text(s.iecStatus()))
          .key(
              "pilot",
              "text?",
              "The control pilot, `A` to `F`.",
              s -> text(s.pilot() == null ? null : s.pilot().name()))
          .key(
              "plugged",
              "boolean?",
              "Whether a car is attached.",
              s -> known(s.plug(), Plug.IN, Plug.OUT))
          .key(
              "enabled",
              "boolean",
              "The last `set_enabled`, and nothing else.",
              s -> flag(s.enabled()))
          .key("available", "boolean", "The last `set_available`.", s -> flag(s.available()))
          .key(
              "authorized",
              "boolean",
              "Whether this car, or one that came now, may have a session.",
              s -> flag(s.authorized()))
          .key(
              "contactor_closed",
              "boolean?",
              "Also true while it counts as welded.",
              s -> known(s.contactor(), Contactor.CLOSED, Contactor.OPEN))
          .key("locked", "boolean?", "Where the plug lock was last driven.", s -> flag(s.locked()))
          .key(
              "phases",
              "integer?",
              "How many are connected, or will be at the next closing. Null for DC.",
              s -> whole(s.phases()))
          .key(
              "offered_current_a",
              "number?",
              "What the pilot signals, which follows the limit within about 5 s; on DC, the limit"
                  + " sent. 0 for no offer.",
              s -> amperes(s.offered()))
          .key(
              "limited_by",
              "text?",
              "The source of the lowest limit; null where the bridge sets no current.",
              s -> text(s.allowance().applies() ? s.allowance().binding().source() : null))
          .key("limits", "list", "Every limit.", s -> array(s.allowance().limits(), LIMIT::write))
          .key(
              "energy_limit_wh",
              "number?",
              "The last `set_energy_limit`, or what an interrupted session has left of it.",
              s -> number(s.energyLimitWh()))
          .key(
              "discharge_current_a",
              "number?",
              "What `set_discharge` asks for; null where it is not allowed.",
              s -> amperes(s.discharge()))
          .key("faults", "list", "Every fault in force.", s -> array(s.faults(), FAULT::write))
          .key("session_id", "text?", "The open session.", s -> text(s.sessionId()));

  public static final Shape<Telemetry> TELEMETRY =
      Shape.<Telemetry>of()
          .key(
              "power_w",
              "number?",
              "All phases together. Negative during a discharge.",
              metered(m -> number(m.powerW())))
          .key(
              "energy_wh",
              "number?",
              "Lifetime total, across board reboots and restarts.",
              t -> number(t.lifetime().importedWh()))
          .key(
              "session_energy_wh",
              "number?",
              "Of the running or last session.",
              t -> number(t.session().importedWh()))
          .key(
              "exported_energy_wh",
              "number?",
              "DC: the lifetime total out of vehicles. It is not taken off `energy_wh`.",
              t -> number(t.lifetime().exportedWh()))
          .key(
              "session_exported_energy_wh",
              "number?",
              "The same for the running or last session.",
              t -> number(t.session().exportedWh()))
          .key(
              "currents_a",
              "list?",
              "L1, L2, L3; one entry on DC.",
              metered(m -> perPhase(m.currentsA())))
          .key(
              "voltages_v",
              "list?",
              "L1, L2, L3; one entry on DC.",
              metered(m -> perPhase(m.voltagesV())))
          .key("frequency_hz", "number?", "On L1.", metered(m -> number(m.frequencyHz())))
          .key(
              "temperatures_c",
              "object?",
              "By sensor.",
              metered(m -> Json.object(m.temperaturesC(), Json::number)))
          .key(
              "soc_pct",
              "number?",
              "State of charge. AC boards cannot know it.",
              t -> number(t.socPct()));

  public static final Shape<Session> SESSION =
      Shape.<Session>of()
          .key("id", "text", "The EVSE's name and a rising number.", s -> text(s.id()))
          .key(
              "token", "text?", "What authorised it; null for a free charge.", s -> text(s.token()))
          .key(
              "started_at",
              "time",
              "When the car was both plugged in and authorised.",
              s -> time(s.startedAt()))
          .key(
              "ended_at",
              "time?",
              "Null while it runs.",
              s -> time(s.end() == null ? null : s.end().at()))
          .key(
              "meter_start_wh",
              "number?",
              "`energy_wh` of the telemetry at its start.",
              s -> number(s.meterStartWh()))
          .key(
              "meter_stop_wh",
              "number?",
              "The same once the power was off.",
              s -> number(s.end() == null ? null : s.meterLatestWh()))
          .key("energy_wh", "number?", "So far, or in all.", s -> number(s.energyWh()))
          .key(
              "exported_energy_wh",
              "number?",
              "DC: what has left the vehicle.",
              s -> number(s.exportedWh()))
          .key(
              "stop_reason",
              "text?",
              "Why it ended.",
              s -> word(s.end() == null ? null : s.end().reason()));

  public static final Shape<Info> INFO =
      Shape.<Info>of()
          .key("board", "text", "As configured.", i -> text(i.config().type().name()))
          .key(
              "protocol",
              "text?",
              "What the board was heard to speak, as `decode` names it.",
              i -> text(i.identity().protocol()))
          .key(
              "firmware",
              "text?",
              "The board's own version text.",
              i -> text(i.identity().firmware()))
          .key(
              "git_hash",
              "text?",
              "Of the firmware, on a board that tells it.",
              i -> text(i.identity().gitHash()))
          .key(
              "part_number",
              "text?",
              "Of the microcontroller, on a board that tells it.",
              i -> text(i.identity().partNumber()))
          .key("link", "text", "As configured.", i -> text(i.config().link().toString()))
          .key(
              "max_current_a",
              "number?",
              "The lowest of the installation's, cable's and board's ratings.",
              i -> amperes(i.maximum()))
          .key(
              "max_voltage_v",
              "number?",
              "DC only.",
              i -> number(i.config().blueprint().maxVoltageV()))
          .key("min_current_a", "number?", "A lower limit pauses.", i -> amperes(i.minimum()))
          .key(
              "unattended_current_a",
              "number",
              "What the board may offer by itself after a reboot, until the bridge has taken"
                  + " control. The worst case while that is not known.",
              i -> amperes(i.unattended()))
          .key(
              "phases",
              "integer?",
              "How many are wired. Null for DC.",
              i -> whole(i.config().blueprint().installedPhases()))
          .key(
              "nominal_voltage_v",
              "number?",
              "What turns watts into amperes on AC. Null for DC.",
              i ->
                  number(
                      i.config().blueprint().installedPhases() == null
                          ? null
                          : Double.valueOf(i.config().rules().nominalVoltageV())))
          .key(
              "energy_estimated",
              "boolean",
              "Power and energy are estimates from `nominal_voltage_v`, because the board measures"
                  + " no voltage.",
              i -> flag(i.config().blueprint().has(Blueprint.Trait.ESTIMATES_ENERGY)))
          .key(
              "listen_only",
              "boolean",
              "As configured.",
              i -> flag(i.config().blueprint().has(Blueprint.Trait.LISTEN_ONLY)))
          .key(
              "authorization",
              "text",
              "`free` or `required`.",
              i -> text(i.config().rules().access().required() ? "required" : "free"))
          .key(
              "commands",
              "list",
              "The commands that this board and configuration support.",
              i -> array(Commands.supportedBy(i), Json::text));

  private EvsePayloads() {}

  static JsonObject event(Event event, long seq, Instant at) {
    var json = new JsonObject();
    json.add("type", word(event.type()));
    json.add("seq", whole(seq));
    json.add("at", time(at));
    if (event instanceof Event.OfToken about) {
      json.add("token", text(about.token()));
    } else if (event instanceof Event.OfStopRequest about) {
      json.add("reason", word(about.reason()));
      json.add("within_s", number(about.within().toMillis() / 1000.0));
    } else if (event instanceof Event.OfFault about) {
      json.asMap().putAll(FAULT.write(about.fault()).asMap());
    } else if (event instanceof Event.OfSession about) {
      JsonObject session = SESSION.write(about.session());
      json.add("session_id", session.remove("id"));
      json.asMap().putAll(session.asMap());
    }
    return json;
  }

  private static <E> JsonElement known(E value, E yes, E no) {
    return value.equals(yes) || value.equals(no) ? flag(value.equals(yes)) : JsonNull.INSTANCE;
  }

  private static Function<Telemetry, JsonElement> metered(
      Function<MeterReading, JsonElement> value) {
    return telemetry ->
        telemetry.meter() == null ? JsonNull.INSTANCE : value.apply(telemetry.meter());
  }

  private static JsonElement perPhase(List<Double> values) {
    return values.isEmpty() ? JsonNull.INSTANCE : array(values, Json::number);
  }
}
