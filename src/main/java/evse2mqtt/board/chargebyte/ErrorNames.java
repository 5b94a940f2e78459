package evse2mqtt.board.chargebyte;

import evse2mqtt.charging.Fault;
import java.util.List;

/** Names for the board's error messages: its own for the module, and ours for the reason. */
public final class ErrorNames {
  /**
   * @param reasons numbered from 1; a dash for a number that is not in use
   */
  public record Module(String name, List<String> reasons) {
    private Module(String name, String reasons) {
      this(name, reasons.isEmpty() ? List.of() : List.of(reasons.split(" ")));
    }
  }

  static final int PARAMETER_MODULE = 13;
  static final String HOST_OVERDUE = "app_comm_control_frame_overdue";

  /** By number. */
  public static final List<Module> MODULES =
      List.of(
          new Module("default", ""),
          new Module("app_task", "late"),
          new Module("app_comm", "control_frame_overdue"),
          new Module(
              "app_safety",
              "flags_disagree cp_fault state_c_without_id ce_out_of_range id_out_of_range"),
          new Module("app_cp_pp", "cp_voltage pp_voltage - ce_out_of_range id_out_of_range"),
          new Module(
              "app_temp",
              "short_to_supply short_to_ground open_circuit too_hot too_cold resistance_too_high"
                  + " resistance_negative bad_state"),
          new Module(
              "app_system",
              "watchdog start_up_tests program_crc start_up_adc_test cpu_test ram_test clock_test"
                  + " clock_stop_test rom_test adc_test voltage_test temperature_test other_test"),
          new Module(
              "app_hvswitch",
              "wrong_feedback_while_open did_not_close wrong_feedback_while_closed did_not_open"
                  + " unexpected_feedback_while_open"),
          new Module(
              "mw_adc",
              "event_link_init init scan_set_up event_link_enable scan_start timer_init timer_start"
                  + " read_failed bad_argument"),
          new Module("mw_i2c", ""),
          new Module("mw_pin", ""),
          new Module("mw_pwm", "timer_init timer_start duty_not_set"),
          new Module(
              "mw_uart",
              "init receive_overflow transmit_overflow transmit_failed nothing_to_transmit"),
          new Module(
              "mw_param",
              "no_block bad_crc index_out_of_range abort_temperature_out_of_range"
                  + " offset_out_of_range version_mismatch illegal_value illegal_item"));

  private ErrorNames() {}

  /** An unknown module or reason keeps its number. */
  static String code(int module, int reason) {
    if (module >= MODULES.size()) {
      return "module_" + module + "_error_" + reason;
    }
    List<String> reasons = MODULES.get(module).reasons();
    String known = reason >= 1 && reason <= reasons.size() ? reasons.get(reason - 1) : "-";
    return MODULES.get(module).name() + "_" + (known.equals("-") ? "error_" + reason : known);
  }

  static Fault fault(long data) {
    int module = Layouts.ERROR_MODULE.of(data);
    int reason = Layouts.ERROR_REASON.of(data);
    String code = code(module, reason);
    return ControllerFaults.latched(
        code,
        "The board reports error %d/%d, %s, with the data %d and %d.%s"
            .formatted(
                module,
                reason,
                code.replace('_', ' '),
                Layouts.ERROR_DATA_1.of(data),
                Layouts.ERROR_DATA_2.of(data),
                module == PARAMETER_MODULE
                    ? " Install a valid block with evse2mqtt parameters install."
                    : ""));
  }
}
