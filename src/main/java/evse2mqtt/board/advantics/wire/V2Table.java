package evse2mqtt.board.advantics.wire;

import static evse2mqtt.board.advantics.wire.Layout.message;
import static evse2mqtt.board.advantics.wire.Signal.tenths;
import static evse2mqtt.board.advantics.wire.Signal.whole;

import java.util.List;
import java.util.stream.Stream;

/** Every message of revisions 2.2 to 2.8. */
final class V2Table {
  static final List<Layout> LAYOUTS =
      Stream.concat(
              Stream.of(
                  message("Advantics_Controller_Status", 0x68009, 1, SharedSignals.STATE),
                  message(
                      "New_Charge_Session",
                      0x68001,
                      8,
                      SharedSignals.PROTOCOL,
                      SharedSignals.PLUG,
                      tenths("EV_Maximum_Voltage", 16),
                      tenths("EV_Maximum_Current", 32),
                      whole("Battery_Capacity", 48, 8).scaled(2),
                      whole("State_of_Charge", 56, 8)),
                  message("Insulation_Test", 0x68002, 2, tenths("Test_Voltage", 0)),
                  message(
                      "Precharge",
                      0x68003,
                      4,
                      tenths("Target_Voltage", 0),
                      tenths("Maximum_Current", 16)),
                  message(
                      "Charging_Loop",
                      0x68005,
                      5,
                      tenths("Target_Voltage", 0),
                      tenths("Target_Current", 16).withSign(),
                      whole("State_of_Charge", 32, 8)),
                  message("Charge_Status_Change", 0x68004, 1, SharedSignals.STATUS_CHANGE),
                  message("Emergency_Stop", 0x68006, 1, SharedSignals.EMERGENCY),
                  message("Charge_Session_Finished", 0x68007, 1, SharedSignals.FINISHED),
                  message("Power_Modules_Status", 0x60010, 8, SharedSignals.MODULES_STATUS),
                  message(
                      "Power_Modules_Limits",
                      0x60011,
                      8,
                      tenths("Maximum_Voltage", 0).roundedDown(),
                      tenths("Maximum_Current", 16).withSign().roundedDown()),
                  message("Sequence_Control", 0x60012, 3, SharedSignals.SEQUENCE),
                  message("EV_ID_CCS_Part2_DIN", 0x6800C, 6, SharedSignals.EV_ID),
                  message("ADM_CO_CUI1_Inputs", 0x6800A, 8, SharedSignals.CUI1_INPUTS),
                  message("ADM_CS_SECC_Inputs", 0x6800B, 8, SharedSignals.SECC_INPUTS),
                  message("ADM_CS_SPCC_Inputs", 0x6800D, 8, SharedSignals.SPCC_INPUTS),
                  message("CCS_Extra_Information", 0x6800E, 8, SharedSignals.CCS_EXTRA),
                  message("MCS_Extra_Information", 0x6800F, 8, SharedSignals.MCS_EXTRA),
                  message("ADM_CS_SECC_Outputs", 0x60013, 8, SharedSignals.SECC_OUTPUTS),
                  message("ADM_CS_SPCC_Outputs", 0x60014, 8, SharedSignals.SPCC_OUTPUTS),
                  message("Charger_Diagnostic_Status", 0x68010, 8, SharedSignals.DIAGNOSTICS),
                  message("Charger_Status_Flags", 0x68011, 8, SharedSignals.STATUS_FLAGS),
                  message("Insulation_Monitor_Status", 0x68012, 8, SharedSignals.MONITOR)),
              SharedSignals.versions(0x68013))
          .toList();

  private V2Table() {}
}
