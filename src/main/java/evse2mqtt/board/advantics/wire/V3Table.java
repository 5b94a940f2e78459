package evse2mqtt.board.advantics.wire;

import static evse2mqtt.board.advantics.wire.Layout.message;
import static evse2mqtt.board.advantics.wire.Signal.choice;
import static evse2mqtt.board.advantics.wire.Signal.tenths;
import static evse2mqtt.board.advantics.wire.Signal.whole;

import java.util.List;
import java.util.stream.Stream;

/** Every message of revisions 3.1 to 3.7. */
final class V3Table {
  static final List<Layout> LAYOUTS =
      Stream.concat(
              Stream.of(
                  message("Advantics_Controller_Status", 0x6B000, 1, SharedSignals.STATE),
                  message(
                      "New_Charge_Session", 0x6B001, 2, SharedSignals.PROTOCOL, SharedSignals.PLUG),
                  message(
                      "DC_Power_Control",
                      0x6B003,
                      7,
                      tenths("Target_Voltage", 0),
                      tenths("Current_Range_Max", 16).withSign(),
                      tenths("Current_Range_Min", 32).withSign(),
                      choice(
                          "Power_Function",
                          48,
                          4,
                          "Off Standby Insulation_Test 4=Precharge 8=Power_Transfer"),
                      choice("Setpoints_Mode", 53, 1, "Target_Mode Range_Mode"),
                      choice("Output_Contactors", 54, 1, "Open Close"),
                      choice("Lower_Output_Voltage", 55, 1, "No_Lowering Lowering")),
                  message("Charge_Status_Change", 0x6B002, 1, SharedSignals.STATUS_CHANGE),
                  message("Emergency_Stop", 0x6B005, 1, SharedSignals.EMERGENCY),
                  message("Charge_Session_Finished", 0x6B004, 1, SharedSignals.FINISHED),
                  message("Power_Modules_Status", 0x63000, 8, SharedSignals.MODULES_STATUS),
                  message(
                      "DC_Power_Parameters",
                      0x63001,
                      8,
                      tenths("Maximum_Voltage", 0).roundedDown(),
                      tenths("Maximum_Charge_Current", 16).roundedDown(),
                      tenths("Maximum_Discharge_Current", 32).roundedDown(),
                      tenths("Range_Target_Current", 48).withSign()),
                  message("Sequence_Control", 0x63002, 3, SharedSignals.SEQUENCE),
                  message(
                          "EV_Information_Battery",
                          0x6B100,
                          6,
                          SharedSignals.join(
                              List.of(whole("Battery_Capacity", 0, 16)),
                              SharedSignals.row(
                                  16,
                                  8,
                                  "Present_State_of_Charge Minimum_State_of_Charge"
                                      + " Target_State_of_Charge Maximum_State_of_Charge")))
                      .orOnly(3),
                  message(
                          "EV_Information_Voltages",
                          0x6B101,
                          6,
                          tenths("EV_Minimum_Voltage", 0),
                          tenths("EV_Maximum_Voltage", 16),
                          tenths("EV_Present_Voltage", 32))
                      .orOnly(4),
                  message("EV_Information_Charge_Limits", 0x6B102, 8, vehicleLimits("Charge")),
                  message(
                      "EV_Information_Discharge_Limits", 0x6B103, 8, vehicleLimits("Discharge")),
                  message(
                      "EV_Information_Energy",
                      0x6B104,
                      6,
                      whole("EV_Minimum_Energy_Request", 0, 16).withSign(),
                      whole("EV_Target_Energy_Request", 16, 16).withSign(),
                      whole("EV_Maximum_Energy_Request", 32, 16).withSign()),
                  message("EV_ID_CCS_Part2_DIN", 0x6B105, 6, SharedSignals.EV_ID),
                  message(
                      "OCPP_Control", 0x6B300, 2, tenths("Dynamic_Target_Current", 0).withSign()),
                  message("ADM_CO_CUI1_Inputs", 0x6B200, 8, SharedSignals.CUI1_INPUTS),
                  message("ADM_CS_SECC_Inputs", 0x6B201, 8, SharedSignals.SECC_INPUTS),
                  message("ADM_CS_SPCC_Inputs", 0x6B202, 8, SharedSignals.SPCC_INPUTS),
                  message("CCS_Extra_Information", 0x6B203, 8, SharedSignals.CCS_EXTRA),
                  message("MCS_Extra_Information", 0x6B204, 8, SharedSignals.MCS_EXTRA),
                  message("ADM_CS_SECC_Outputs", 0x63201, 8, SharedSignals.SECC_OUTPUTS),
                  message("ADM_CS_SPCC_Outputs", 0x63202, 8, SharedSignals.SPCC_OUTPUTS),
                  message("Charger_Diagnostic_Status", 0x6B400, 8, SharedSignals.DIAGNOSTICS),
                  message("Charger_Status_Flags", 0x6B401, 8, SharedSignals.STATUS_FLAGS),
                  message("Insulation_Monitor_Status", 0x6B402, 8, SharedSignals.MONITOR)),
              SharedSignals.versions(0x6B006))
          .toList();

  private V3Table() {}

  private static List<Signal> vehicleLimits(String way) {
    return List.of(
        tenths("EV_Minimum_" + way + "_Current", 0),
        tenths("EV_Maximum_" + way + "_Current", 16),
        whole("EV_Minimum_" + way + "_Power", 32, 16),
        whole("EV_Maximum_" + way + "_Power", 48, 16));
  }
}
