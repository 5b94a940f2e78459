package evse2mqtt.board.advantics;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.advantics.wire.Telegram;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.dc.DcFaults;
import evse2mqtt.charging.dc.Demand;
import evse2mqtt.charging.dc.Demand.Function;
import evse2mqtt.charging.dc.Phase;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The controller's state, its demands and its emergency stops, the same for both versions. */
final class SequenceReports {
  /** By the number of the state. */
  private static final List<Phase> PHASES =
      List.of(
          Phase.INITIALISING,
          Phase.WAITING_FOR_VEHICLE,
          Phase.NEGOTIATING,
          Phase.EXCHANGING_PARAMETERS,
          Phase.INSULATION_TEST,
          Phase.PRECHARGE,
          Phase.WAITING_FOR_CHARGE,
          Phase.CHARGING,
          Phase.ENDING,
          Phase.WELDING_DETECTION,
          Phase.CLOSING,
          Phase.AUTHORIZING,
          Phase.NOT_AVAILABLE,
          Phase.PAUSED);

  private static final Duration EMERGENCY_OVER_AFTER = Duration.ofSeconds(1);
  private static final Duration PILOT_STALE_AFTER = Duration.ofSeconds(2);

  private final VehicleReports vehicle = new VehicleReports();
  private Phase phase = Phase.UNKNOWN;
  private boolean strangeState;
  private Demand demand = Demand.NONE;
  private @Nullable Fault emergency;
  private @Nullable Moment emergencyAt;
  private @Nullable Pilot pilot;
  private @Nullable Moment pilotAt;

  void hear(Telegram message, Moment now) {
    vehicle.hear(message, phase, now);
    switch (message.name()) {
      case "Advantics_Controller_Status" -> enter((int) message.number("State"));
      case "Charge_Session_Finished" -> enter(PHASES.indexOf(Phase.CLOSING));
      case "Charge_Status_Change" -> {
        if (!message.isSet("Vehicle_Ready_for_Charging")) {
          stopped();
        }
      }
      case "Insulation_Test", "Precharge", "Charging_Loop" -> demand = ofVersion2(message);
      case "DC_Power_Control" -> demand = ofVersion3(message);
      case "Emergency_Stop" -> {
        emergency =
            requireNonNullElse(
                emergency,
                message.label("Origin").equals("PEV")
                    ? DcFaults.VEHICLE_EMERGENCY
                    : DcFaults.CONTROLLER_EMERGENCY);
        emergencyAt = now;
        demand = Demand.NONE;
      }
      case "CCS_Extra_Information" -> see(message.label("CP_State"), now);
      case "MCS_Extra_Information" -> see(message.label("CE_State").replace("EC", "C"), now);
      default -> {}
    }
  }

  /** This comes just before the status that says so. */
  private void stopped() {
    demand = demand.standingBy();
    phase = phase == Phase.CHARGING ? Phase.ENDING : phase;
  }

  private void enter(int state) {
    strangeState = state >= PHASES.size();
    Phase next = strangeState ? Phase.UNKNOWN : PHASES.get(state);
    if (next == phase) {
      return;
    }
    // The frames that say so are sent once, and can be lost.
    if (next == Phase.PAUSED || next == Phase.ENDING) {
      demand = demand.standingBy();
    } else if (!next.holdsVehicle() || !phase.holdsVehicle()) {
      demand = Demand.NONE;
    }
    if (!next.holdsVehicle()
        && (next != Phase.WAITING_FOR_VEHICLE || phase != Phase.NOT_AVAILABLE)) {
      vehicle.forget();
    }
    phase = next;
  }

  /** A zero ends the test or the precharge, and 0 V at 0 A is this version's standby. */
  private static Demand ofVersion2(Telegram message) {
    Demand asked =
        switch (message.name()) {
          case "Insulation_Test" ->
              Demand.plain(Function.INSULATION_TEST, message.number("Test_Voltage"), 0);
          case "Precharge" ->
              Demand.plain(
                  Function.PRECHARGE,
                  message.number("Target_Voltage"),
                  message.number("Maximum_Current"));
          // Its currents are signed, but no discharge is documented.
          default ->
              Demand.plain(
                  Function.TRANSFER,
                  message.number("Target_Voltage"),
                  Math.max(0, message.number("Target_Current")));
        };
    boolean ended =
        asked.voltageV() == 0 || (asked.function() == Function.PRECHARGE && asked.mostA() == 0);
    return ended ? asked.standingBy() : asked;
  }

  private static Demand ofVersion3(Telegram message) {
    Function function =
        switch (message.label("Power_Function")) {
          case "Standby" -> Function.STANDBY;
          case "Insulation_Test" -> Function.INSULATION_TEST;
          case "Precharge" -> Function.PRECHARGE;
          case "Power_Transfer" -> Function.TRANSFER;
          default -> Function.OFF;
        };
    boolean range = message.isSet("Setpoints_Mode");
    double mostA = message.number("Current_Range_Max");
    var asked =
        new Demand(
            function,
            message.number("Target_Voltage"),
            range ? message.number("Current_Range_Min") : mostA,
            mostA,
            range,
            message.isSet("Output_Contactors"),
            message.isSet("Lower_Output_Voltage"));
    return asked.voltageV() == 0 ? asked.standingBy() : asked;
  }

  /** The names of both lines' states begin with the letter that they stand for. */
  private void see(String state, Moment now) {
    pilot =
        switch (state.charAt(0)) {
          case 'A' -> Pilot.A;
          case 'B' -> Pilot.B;
          case 'C' -> Pilot.C;
          case 'D' -> Pilot.D;
          default -> Pilot.E;
        };
    pilotAt = now;
  }

  void loseSight() {
    enter(Integer.MAX_VALUE);
    strangeState = false;
    pilotAt = null;
  }

  Phase phase() {
    return phase;
  }

  Demand demand() {
    return demand;
  }

  VehicleReports vehicle() {
    return vehicle;
  }

  @Nullable Pilot pilot(Moment now) {
    return now.isAtLeast(PILOT_STALE_AFTER, pilotAt) ? null : pilot;
  }

  Set<Fault> faults(Moment now) {
    if (phase.isIdle() && now.isAtLeast(EMERGENCY_OVER_AFTER, emergencyAt)) {
      emergency = null;
    }
    if (emergency != null) {
      return Set.of(emergency);
    }
    return strangeState ? Set.of(DcFaults.UNKNOWN_STATE) : Set.of();
  }
}
