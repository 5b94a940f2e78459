package evse2mqtt.board.advantics.sim;

/**
 * A setting of the controller, an older release, or the other reading of an ambiguous document. One
 * that does not concern a pistol has no effect on it.
 */
public enum Quirk {
  /** Power-up begins with the 15 s of silence that otherwise only a reboot has. */
  COLD_START,
  /** Idle always shows as Waiting_For_PEV, though nothing starts without authorisation. */
  NO_STATE_12,
  /** Sequence_Control is ignored, and nothing waits for it. */
  NO_SEQUENCE_FLAGS,
  /** Letting go of a button in Sequence_Control counts as a press too. */
  BUTTONS_FIRE_ON_RELEASE,
  /** A CCS or MCS vehicle waits in state 11 for the host's verdict. */
  EXTERNAL_AUTHORISATION,
  /** Only New_Charge_Session tells that parameters are wanted; the state is still 2. */
  STATE_3_AFTER_PARAMETERS,
  /** The wait for System_Enable shows as state 4. */
  STATE_4_BEFORE_ENABLE,
  /** Dropping System_Enable is an emergency in every powered phase, not only while charging. */
  ENABLE_DROP_ALWAYS_EMERGENCY,
  /** There is no insulation test. */
  SKIP_CABLE_CHECK,
  /** The insulation test needs 50 good readings in a row instead of 10. */
  FIFTY_TEST_FRAMES,
  /** The insulation test needs 100 kΩ, or 125 kΩ on MCS, whatever the voltage. */
  HIGH_INSULATION_THRESHOLD,
  /** The controller measures insulation itself, and ignores the host's figure. */
  OWN_INSULATION_MONITOR,
  /** The test voltage is expected to go, but only Standby is sent. */
  PLAIN_STANDBY_AFTER_TEST,
  /** Nothing waits for the test voltage to go. */
  SKIP_LOWERING,
  /** Version 3 asks for precharge with a limit of 0 A. */
  ZERO_PRECHARGE_CURRENT,
  /** The vehicle waits an hour in state 6. */
  LONG_DELAYED_START,
  /** Setpoints that repeat are 10 s apart. */
  SLOW_SETPOINTS,
  /** The target current moves at 20 A/s instead of jumping. */
  RAMPED_SETPOINTS,
  /** The vehicle asks for nothing during the last 2 s of each minute of charging. */
  STANDBY_WHILE_CHARGING,
  /** Limits that arrive after Charge_Parameters_Done must wait for the next vehicle. */
  LIMITS_FIXED_AT_PARAMETERS,
  /** A current limit of 0 A is taken at its word. */
  ZERO_LIMIT_IS_ZERO,
  /** Hot power modules lower the current from 75 °C, and end the charge at 85 °C. */
  TEMPERATURE_DERATING,
  /** The controller is configured for discharge. */
  BIDIRECTIONAL,
  /** The controller's own backend wishes for 30 A in range mode. */
  OCPP_TARGET,
  /** At the end, version 3 opens the contactors without waiting for the current to fall. */
  CONTACTORS_OPEN_EARLY,
  /** At the end, version 3 asks for lowering while the vehicle's contactors are still closed. */
  LOWERING_WITH_BATTERY,
  /** State 9 is left out. */
  NO_WELDING_DETECTION,
  /** Version 3 sends Off on its way back to idle. */
  OFF_AT_END,
  /** Charge_Status_Change and Charge_Session_Finished never arrive. */
  LOST_ONE_OFF_FRAMES,
  /** Every Standby that is sent only once never arrives. */
  LOST_STANDBY_FRAMES,
  /** Every frame arrives twice. */
  DUPLICATED_FRAMES,
  /** Vehicle data as in revision 3.2: two frames are short, and the one on energy is missing. */
  SHORT_FRAMES,
  /** The EV ID is all zeros, also when idle, until the battery is connected. */
  LATE_EV_ID,
  /** Before release 4.2: no pilot frames, diagnostics or versions, and no pause or restart. */
  NO_PILOT_FRAMES,
  /** Diagnostic bits go when the controller is idle again, not at the next plug-in. */
  CLEAR_DIAGNOSTICS_ON_IDLE,
  /** The inputs and outputs are those of the ADM-CS-SPCC. */
  SPCC,
  /** The inputs are those of the ADM-CO-CUI1, which has no outputs. */
  CUI1,
  /** Interface 3.0, which hides behind the identifiers of version 2. */
  VERSION_3_0,
  /** On AC, raising System_Enable after a stop offers current again. */
  AC_RESUMES,
  /** On AC, the controller's status comes once a second. */
  SLOW_AC_STATUS
}
