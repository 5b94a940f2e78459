package evse2mqtt.integration.everest.station.sim;

import evse2mqtt.sim.Bay;
import evse2mqtt.sim.PhaseCurrents;
import java.time.Instant;

/** The payloads that one run of EVerest publishes, and the session state that they share. */
final class Bulletins {
  static final String CAPABILITIES =
      """
      {"max_current_A_import":32.0,"min_current_A_import":6.0,"max_phase_count_import":3,\
      "min_phase_count_import":3,"max_current_A_export":0.0,"min_current_A_export":0.0,\
      "max_phase_count_export":3,"min_phase_count_export":3,\
      "supports_changing_phases_during_charging":false,"connector_type":"IEC62196Type2Socket"}\
      """;

  private static final Instant POWER_UP = Instant.parse("2026-01-01T00:00:00Z");

  private final Bay bay;
  private final ChargeController controller;
  private final int phases;
  private String state = "Unknown";
  private String times = "";
  private double startWh;

  Bulletins(Bay bay, ChargeController controller, int phases) {
    this.bay = bay;
    this.controller = controller;
    this.phases = phases;
    startWh = meterWh();
  }

  /** Follows an event, and returns its payload. */
  String event(String name) {
    state = stateAfter(name);
    String details = "";
    switch (name) {
      case "SessionStarted" -> times = "";
      case "TransactionStarted" -> {
        startWh = meterWh();
        times = ",\"transaction_start_time\":\"" + time() + "\"";
      }
      case "TransactionFinished" -> {
        times += ",\"transaction_end_time\":\"" + time() + "\"";
        details = ",\"transaction_finished\":{\"reason\":\"" + controller.stopReason() + "\"}";
      }
      case "ChargingPausedEVSE" ->
          details = ",\"charging_paused_evse\":{\"reasons\":[" + pauseReason() + "]}";
      default -> {}
    }
    return "{\"uuid\":\"\",\"timestamp\":\"%s\",\"event\":\"%s\"%s}"
        .formatted(time(), name, details);
  }

  private String pauseReason() {
    if (controller.hasError()) {
      return "\"Error\"";
    }
    return controller.isPaused() ? "\"UserPause\"" : "";
  }

  private String stateAfter(String event) {
    return switch (event) {
      case "Enabled", "SessionFinished" -> "Unplugged";
      case "SessionStarted", "TransactionStarted", "PrepareCharging" -> "Preparing";
      case "ChargingStarted" -> "Charging";
      case "StoppingCharging" -> "FinishedEV";
      case "ChargingFinished" -> "Finished";
      case "TransactionFinished" ->
          controller.stopReason().equals("Local") ? "FinishedEVSE" : "FinishedEV";
      case "Authorized" -> state;
      default -> event;
    };
  }

  String olderSessionInfo() {
    return sessionInfo(
        ",\"permanent_fault\":" + controller.hasError() + ",\"datetime\":\"" + time() + "\"");
  }

  String sessionInfo() {
    return sessionInfo(",\"timestamp\":\"" + time() + "\"" + times);
  }

  private String sessionInfo(String more) {
    return "{\"state\":\"%s\",\"charged_energy_wh\":%s,\"latest_total_w\":%s%s}"
        .formatted(state, (long) (meterWh() - startWh), (long) watts(), more);
  }

  String olderLimits() {
    return "{\"nr_of_phases_available\":%s,\"max_current\":%s}"
        .formatted(phases, controller.allottedA());
  }

  String enforcedLimits() {
    return """
    {"uuid":"evse","valid_for":10,"schedule":[],\
    "limits_root_side":{"ac_max_current_A":{"value":%s,"source":"grid"}}}\
    """
        .formatted(controller.allottedA());
  }

  String powermeter() {
    PhaseCurrents amperes = bay.currents();
    return """
    {"timestamp":"%s","energy_Wh_import":{"total":%s},"power_W":{"total":%s},\
    "current_A":{"L1":%s,"L2":%s,"L3":%s},"voltage_V":{"L1":%7$s,"L2":%7$s,"L3":%7$s},\
    "frequency_Hz":{"L1":%8$s}}\
    """
        .formatted(
            time(),
            meterWh(),
            watts(),
            amperes.l1(),
            amperes.l2(),
            amperes.l3(),
            Bay.MAINS_VOLTS,
            Bay.MAINS_HERTZ);
  }

  private double watts() {
    PhaseCurrents amperes = bay.currents();
    return (amperes.l1() + amperes.l2() + amperes.l3()) * Bay.MAINS_VOLTS;
  }

  private double meterWh() {
    return bay.outlet().deliveredWh();
  }

  private Instant time() {
    return POWER_UP.plusMillis(bay.nowMillis());
  }
}
