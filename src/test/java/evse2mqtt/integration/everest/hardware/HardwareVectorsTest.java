package evse2mqtt.integration.everest.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import evse2mqtt.board.chargebyte.ControllerFaults;
import evse2mqtt.board.ctrl22.Ctrl22Faults;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.ac.AcFaults;
import evse2mqtt.charging.everest.Alarm;
import evse2mqtt.charging.everest.Notice;
import evse2mqtt.charging.everest.Order;
import evse2mqtt.charging.everest.Order.Plain;
import evse2mqtt.charging.everest.Order.Subject;
import evse2mqtt.charging.mcs.McsFaults;
import evse2mqtt.integration.everest.ApiModule;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The messages that EVerest's own codecs have checked. */
class HardwareVectorsTest {
  private static final ApiModule BOARD = new ApiModule("evse_board_support", "bsp_1");
  private static final ApiModule METER = new ApiModule("powermeter", "meter_1");
  private static final Moment AT = new Moment(0, Instant.parse("2026-03-14T09:26:53Z"));
  private static final double NONE = Double.NaN;
  private static final String RESET_REPLY = BOARD.m2e("reply/3f2b8c1e-6a4d-4e0b-9c57-1d2e3f4a5b6c");
  private static final String START_REPLY = METER.m2e("reply/7c9d0e1f-2a3b-4c5d-8e6f-708192a3b4c5");
  private static final String STOP_REPLY = METER.m2e("reply/a1b2c3d4-e5f6-4789-8abc-def012345678");
  private static final String ALL_REPLY = METER.m2e("reply/0d4e8f12-3456-4abc-9def-13579bdf2468");

  /** They claim a meter that signs, or one for DC, and none of the boards has either. */
  private static final Set<String> NEVER_TRUE =
      Set.of("meter_public_key", "meter_start_reply_ok", "meter_stop_reply_signed", "meter_dc");

  /** Optional, and not measured or not known. */
  private static final Set<String> LEFT_OUT =
      Set.of(
          "max_plug_temperature_C",
          "phase_seq_error",
          "current_A.N",
          "power_W.L1",
          "power_W.L2",
          "power_W.L3",
          "energy_Wh_import.L1",
          "energy_Wh_import.L2",
          "energy_Wh_import.L3");

  private static Stream<JsonObject> vectors(String direction) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/vectors/everest-api.jsonl")).stream()
        .map(Json::object)
        .filter(vector -> text(vector, "api").matches("evse_board_support|powermeter"))
        .filter(vector -> text(vector, "dir").equals(direction));
  }

  static Stream<JsonObject> fromEverest() throws IOException {
    return vectors("e2m");
  }

  static Stream<JsonObject> toEverest() throws IOException {
    return vectors("m2e").filter(vector -> !NEVER_TRUE.contains(text(vector, "name")));
  }

  private static String text(JsonObject vector, String key) {
    return vector.get(key).getAsString();
  }

  private static ApiModule module(JsonObject vector) {
    return text(vector, "api").equals("powermeter") ? METER : BOARD;
  }

  @ParameterizedTest
  @MethodSource("fromEverest")
  void isUnderstood(JsonObject vector) throws Exception {
    String name = text(vector, "topic_suffix");
    JsonElement payload = vector.get("payload");
    var message =
        new EverestMessage(
            module(vector).e2m(name), payload.isJsonNull() ? "" : payload.toString());

    var read =
        module(vector) == METER
            ? OrderReader.ofMeter(METER, name, message)
            : OrderReader.ofBoard(BOARD, name, message);

    assertThat(read.orElse(null)).isEqualTo(order(text(vector, "name")));
  }

  /** With a longer one, the OCPP process could read neither that session nor the history. */
  @ParameterizedTest
  @CsvSource({"64, 64, ''", "65, 61, ...", "255, 61, ..."})
  void aTokenIsCutTo64Characters(int length, int kept, String end) throws Exception {
    String request =
        "{\"payload\": {\"transaction_id\": \"1\", \"identification_data\": \"%s\"}}"
            .formatted("A".repeat(length));

    assertThat(OrderReader.ofMeter(METER, "start_transaction", new EverestMessage("t", request)))
        .contains(new Order.Request(Subject.START_TRANSACTION, null, "A".repeat(kept) + end));
  }

  private static Order order(String name) {
    return switch (name) {
      case "bsp_heartbeat" -> new Order.Heartbeat(41L);
      case "bsp_heartbeat_2025_10" -> new Order.Heartbeat(null);
      case "bsp_enable" -> Plain.ENABLE;
      case "bsp_disable" -> Plain.DISABLE;
      case "bsp_pwm_16A" -> new Order.Pwm(26.66666805744171);
      case "bsp_pwm_5_percent" -> new Order.Pwm(5.000000074505806);
      case "bsp_pwm_100_no_current" -> new Order.Pwm(100);
      case "bsp_cp_state_X1", "bsp_pwm_off_2025" -> Plain.STEADY;
      case "bsp_cp_state_F", "bsp_pwm_F_2025", "bsp_cp_state_E" -> Plain.STATE_F;
      case "bsp_lock" -> Plain.LOCK;
      case "bsp_unlock" -> Plain.UNLOCK;
      case "bsp_replug_2025" -> new Order.Replug(Duration.ofSeconds(4));
      case "bsp_power_on" -> Plain.ALLOW_POWER;
      case "bsp_power_off" -> Plain.FORBID_POWER;
      case "bsp_single_phase" -> Plain.ONE_PHASE;
      case "bsp_self_test", "bsp_overcurrent_limit" -> null;
      case "bsp_rcd_reset_request" -> new Order.Request(Subject.RESET_RCD, RESET_REPLY, null);
      case "meter_start_request" ->
          new Order.Request(Subject.START_TRANSACTION, START_REPLY, "04A1B2C3");
      case "meter_stop_request" -> new Order.Request(Subject.STOP_TRANSACTION, STOP_REPLY, null);
      case "meter_stop_request_at_startup" ->
          new Order.Request(Subject.STOP_ALL_TRANSACTIONS, ALL_REPLY, null);
      default -> throw new AssertionError(name);
    };
  }

  @ParameterizedTest
  @MethodSource("toEverest")
  void isProduced(JsonObject vector) {
    EverestMessage written =
        new NoticeWriter("bay-1", BOARD, METER).write(notice(text(vector, "name"))).get(0);

    JsonElement ours = JsonParser.parseString(written.payload());
    JsonElement theirs = vector.get("payload");
    if (theirs instanceof JsonObject object) {
      for (String path : LEFT_OUT) {
        String[] keys = path.split("\\.");
        JsonObject parent = keys.length == 1 ? object : object.getAsJsonObject(keys[0]);
        if (parent != null) {
          parent.remove(keys[keys.length - 1]);
        }
      }
      // Optional too, and always given.
      Stream.of("message", "meter_id")
          .filter(key -> !object.has(key))
          .forEach(ours.getAsJsonObject()::remove);
    }
    assertThat(written.topic()).isEqualTo(module(vector).m2e(text(vector, "topic_suffix")));
    assertThat(ours).isEqualTo(theirs);
  }

  private static Notice notice(String name) {
    Amperes least = Amperes.of(6);
    return switch (name) {
      case "bsp_communication_check" -> Notice.Plain.CHECK;
      case "bsp_rcd_reset_reply" -> new Notice.RcdState(RESET_REPLY, true);
      case "bsp_event_A", "bsp_event_B", "bsp_event_C" ->
          new Notice.PilotState(Pilot.valueOf(name.substring(name.length() - 1)));
      case "bsp_event_PowerOn" -> Notice.Plain.POWER_ON;
      case "bsp_event_PowerOff" -> Notice.Plain.POWER_OFF;
      case "bsp_capabilities_socket" ->
          new Notice.Capabilities(least, Amperes.of(32), 1, 3, true, true);
      case "bsp_capabilities_cable" ->
          new Notice.Capabilities(least, Amperes.of(16), 1, 1, false, false);
      case "bsp_phases" -> new Notice.Phases(3);
      case "bsp_pp_32A" -> new Notice.Cable(Amperes.of(32));
      case "bsp_rcd_current" -> new Notice.ResidualCurrent(1.5);
      case "bsp_stop_button" -> Notice.Stop.LOCAL;
      case "bsp_raise_diode_fault" -> new Notice.Raise(Alarm.of(AcFaults.DIODE), "Any.");
      case "bsp_raise_board_silent" -> new Notice.Raise(Alarm.BOARD_LOST, "No frame for 5 s");
      case "bsp_clear_board_silent" -> new Notice.Clear(Alarm.BOARD_LOST);
      case "bsp_raise_rcd_dc" ->
          new Notice.Raise(Alarm.of(AcFaults.RCD), "Residual current above 6 mA");
      case "meter_minimal" -> reading(0, NONE, List.of(NONE, NONE, NONE), List.of(), NONE, 3);
      case "meter_ac" ->
          reading(
              15420.5, 10925, List.of(15.75, 15.75, 15.875), List.of(230.5, 229.75, 231.0), 50, 3);
      case "meter_stop_reply_not_supported" -> new Notice.Unsigned(ALL_REPLY);
      default -> throw new AssertionError(name);
    };
  }

  private static Notice.Reading reading(
      double wh, double watts, List<Double> amperes, List<Double> volts, double hertz, int phases) {
    return new Notice.Reading(
        new MeterReading(AT, 0, NONE, watts, amperes, volts, hertz, Map.of()), wh, phases);
  }

  @Test
  void phasesThatAreNotWiredCarryNoCurrentAndOnesThatAreNotKnownAreLeftOut() {
    List<Double> amperes = List.of(16.0, NONE, NONE);

    assertThat(MeterValues.of("a", reading(0, 0, amperes, List.of(), NONE, 1)).get("current_A"))
        .hasToString("{\"L1\":16.0,\"L2\":0.0,\"L3\":0.0}");
    assertThat(MeterValues.of("a", reading(0, 0, amperes, List.of(), NONE, 3)).get("current_A"))
        .hasToString("{\"L1\":16.0}");
  }

  @Test
  void onlyFaultsThatEverestHasNoNameForAreVendorErrors() throws IllegalAccessException {
    var faults = new ArrayList<>(ControllerFaults.all());
    for (Class<?> holder :
        List.of(Fault.class, AcFaults.class, McsFaults.class, Ctrl22Faults.class)) {
      for (Field constant : holder.getFields()) {
        faults.add((Fault) constant.get(null));
      }
    }

    assertThat(faults)
        .filteredOn(fault -> Alarm.of(fault) == Alarm.OTHER)
        .map(fault -> fault.code().replaceFirst("\\d", "n"))
        .containsOnly(
            "safe_state",
            "internal_error",
            "communication_timeout",
            "sensor_n_malfunction",
            "safe_state_unknown",
            "reset_failed",
            "store_damaged",
            "not_commissioned",
            "board_error",
            "phases_mismatch");
  }

  @Test
  void onlyTheFirstYetiFirmwareMeasuresResidualCurrent() {
    assertThat(Stand.scripted("v1", "").told("rcd_current")).isNotEmpty();
    assertThat(Stand.scripted("v2", "").told("rcd_current")).isEmpty();
  }
}
