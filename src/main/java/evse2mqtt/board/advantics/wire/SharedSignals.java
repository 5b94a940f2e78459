package evse2mqtt.board.advantics.wire;

import static evse2mqtt.board.advantics.wire.Signal.celsius;
import static evse2mqtt.board.advantics.wire.Signal.choice;
import static evse2mqtt.board.advantics.wire.Signal.tenths;
import static evse2mqtt.board.advantics.wire.Signal.whole;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The signals of the messages that differ between the versions only in their identifiers. */
final class SharedSignals {
  static final Signal STATE =
      choice(
          "State",
          0,
          8,
          "Initialising Waiting_For_PEV Negotiating_Connection Connected_With_Full_Info"
              + " Insulation_Test Precharge Waiting_For_Charge Charging Ending_Charge"
              + " Welding_Detection Closing_Communication CCS_Authorisation_Process Not_Available"
              + " Charge_Pause");
  static final Signal PROTOCOL =
      choice(
          "Communication_Protocol",
          0,
          8,
          "CCS_DIN_70121_2012_v2 CCS_ISO_15118_2010_v1 CCS_ISO_15118_2013_v2 CHAdeMO_v0.9"
              + " CHAdeMO_v1.0-v1.1-v1.2 CHAdeMO_v2.0 CCS_PWM CCS_ISO_15118_2022");
  static final Signal PLUG =
      choice("Plug_and_pins", 8, 8, "CCS_DC_Core CCS_DC_Extended CHAdeMO CCS_AC MCS");
  static final Signal STATUS_CHANGE =
      choice("Vehicle_Ready_for_Charging", 0, 8, "Charge_Stopped Charge_Started");
  static final Signal EMERGENCY = choice("Origin", 0, 8, "1=EVSE 3=PEV");
  static final Signal FINISHED = choice("State", 0, 8, "Clean_Stop Rushed_Stop");

  static final List<Signal> MODULES_STATUS =
      List.of(
          tenths("Present_Voltage", 0),
          tenths("Present_Current", 16).withSign(),
          celsius("Power_Modules_Temperature", 32),
          celsius("Enclosure_Temperature", 40),
          choice("System_Enable", 48, 8, "Not_Allowed Allowed"),
          whole("Insulation_Resistance", 56, 8).scaled(2).roundedDown());

  static final List<Signal> SEQUENCE =
      List.of(
          choice("Start_Charge_Authorisation", 0, 1, "Not_Allowed Allowed"),
          choice("CHAdeMO_Start_Button", 1, 1, "Not_Pressed Pressed"),
          choice("CCS_Authorisation_Done", 8, 1, "Not_Done Done"),
          choice("CCS_Authorisation_Valid", 9, 1, "Invalid Valid"),
          choice("Charge_Parameters_Done", 10, 1, "Not_Done Done"),
          choice("User_Stop_Button", 16, 1, "Not_Pressed Pressed"));

  static final List<Signal> EV_ID = row(0, 8, "Byte0 Byte1 Byte2 Byte3 Byte4 Byte5");

  private static final List<Signal> FOUR_INPUTS =
      row(0, 1, "Digital_Input1 Digital_Input2 Digital_Input3 Digital_Input4");

  static final List<Signal> CUI1_INPUTS =
      join(
          row(0, 1, "SWITCH0 SWITCH1 SWITCH2 SWITCH3 SWITCH4 SWITCH5"),
          List.of(
              celsius("Colibri_Temperature", 32),
              celsius("CPU_Temperature", 40),
              celsius("Pistol_PTC1", 48),
              celsius("Pistol_PTC2", 56)));
  static final List<Signal> SECC_INPUTS =
      join(
          FOUR_INPUTS,
          List.of(
              celsius("CPU_Temperature", 40),
              celsius("Pistol_PTC1", 48),
              celsius("Pistol_PTC2", 56)));
  static final List<Signal> SPCC_INPUTS =
      join(
          FOUR_INPUTS,
          List.of(
              celsius("CPU_Temperature0", 8),
              celsius("CPU_Temperature1", 16),
              celsius("PT1K_A", 24),
              celsius("PT1K_B", 32),
              celsius("PT1KS_C", 48),
              celsius("PT1KS_D", 56)));
  static final List<Signal> SECC_OUTPUTS =
      join(
          row(0, 1, "Digital_Output1 Digital_Output2 Digital_Output3 Digital_Output4"),
          row(4, 8, "Led1 Led2 Led3"));
  static final List<Signal> SPCC_OUTPUTS =
      join(row(0, 1, "Digital_Output1 Digital_Output2"), row(2, 8, "Led1 Led2 Led3"));

  static final List<Signal> CCS_EXTRA =
      List.of(choice("CP_State", 0, 8, "E_or_F 3=D 6=C 9=B 12=A"), tenths("CP_Duty_Cycle", 8));
  static final List<Signal> MCS_EXTRA =
      List.of(
          choice("CE_State", 0, 8, "Undefined A B0 B0_Aux B B_Aux C C_Aux EC E"),
          choice("ID_State", 8, 8, "Unmated Mated Mated_EVAux Mated_EVSEAux"));

  static final List<Signal> DIAGNOSTICS =
      row(
          0,
          1,
          "InterlockFault EmergencyStopLoopOpen OutputDriverFault ConnectorLockFailure"
              + " InsulationFault InsulationMonitorFault PowerModuleFault PowerModuleCANTimeout"
              + " PowerModuleDisabled PowerModuleRampDownTimeout HighTemperature"
              + " ChargerSequenceError InternalError NodeDisconnected CANBusError"
              + " RangeModeNotSupported BidirectionalNotSupported ControlPilotFault"
              + " ControlPilotStateUnexpected ChargeEnableFault ChargeEnableStateUnexpected"
              + " V2GSequenceError V2GSessionIDUnexpected V2GParameterNotSupported"
              + " V2GProtocolNotAllowed CommunicationSetupTimeout EVRESSTemperatureInhibit"
              + " EVShiftPosition EVConnectorLockFault EVRESSMalfunction"
              + " EVChargingCurrentDifferential EVChargingVoltageOutOfRange"
              + " EVChargingSystemIncompatibility SessionStoppedBeforeCharge PowerPermitWithdrawn");
  static final List<Signal> STATUS_FLAGS =
      row(
          0,
          1,
          "ChargerCurrentLimit ChargerVoltageLimit ChargerTemperatureDerating CableCurrentLimit"
              + " CableVoltageLimit CableTemperatureDerating OCPPCurrentLimit VehicleCurrentLimit");
  static final List<Signal> MONITOR =
      join(
          row(0, 16, "Resistance Voltage"),
          List.of(
              choice(
                  "Device_Status",
                  32,
                  8,
                  "Not_Available No_Communication OK Prewarning Warning Alarm Device_Error")));

  private SharedSignals() {}

  /** The controller's six programs, whose identifiers follow one another. */
  static Stream<Layout> versions(int firstId) {
    List<String> programs =
        List.of(
            "CSM", "EVSE_Controller", "CCS_SECC", "Chademo_SECC", "OCPP_Charge_Point", "SLAC_EVSE");
    return IntStream.range(0, programs.size())
        .mapToObj(i -> version(programs.get(i) + "_Version", firstId + i));
  }

  private static Layout version(String name, int id) {
    return Layout.message(
        name,
        id,
        4,
        whole(name + "_Major", 0, 8),
        whole(name + "_Minor", 8, 8),
        whole(name + "_Patch", 16, 8),
        choice(name + "_Type", 24, 8, "None dev rc post"));
  }

  /** Unsigned numbers of one width, side by side. */
  static List<Signal> row(int start, int width, String names) {
    String[] each = names.split(" ", -1);
    return IntStream.range(0, each.length)
        .mapToObj(i -> whole(each[i], start + i * width, width))
        .toList();
  }

  static List<Signal> join(List<Signal> first, List<Signal> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
