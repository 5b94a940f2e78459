package evse2mqtt.board.advantics.sim;

import evse2mqtt.board.advantics.wire.Telegram;
import evse2mqtt.sim.Outlet.Drive;
import evse2mqtt.sim.PilotOutput;
import org.jspecify.annotations.Nullable;

/** The frames that go out whether or not a vehicle is there. */
final class Beacons {
  private static final double CPU_CELSIUS = 45;
  private static final double PISTOL_CELSIUS = 25;
  private static final double ALARM_KOHM = 50;

  private final Backplane plane;
  private final PistolSetup setup;
  private final PistolPort port;

  Beacons(Backplane plane) {
    this.plane = plane;
    setup = plane.setup();
    port = plane.port();
  }

  void send(boolean wholeSecond, PistolState state, @Nullable ChargeRun run) {
    if (wholeSecond || !setup.ac() || !setup.has(Quirk.SLOW_AC_STATUS)) {
      port.sendState(state);
    }
    if (state == PistolState.INITIALISING) {
      return;
    }
    port.sendIfChangedOr(wholeSecond, inputs());
    if (wholeSecond && run == null && setup.has(Quirk.LATE_EV_ID)) {
      port.send(port.blank("EV_ID_CCS_Part2_DIN"));
    }
    if (setup.has(Quirk.NO_PILOT_FRAMES)) {
      return;
    }
    sendPilot(run);
    port.sendIfChangedOr(wholeSecond, plane.alarm().diagnostics());
    port.sendIfChangedOr(wholeSecond, bindingLimits(run));
    if (wholeSecond) {
      sendMonitor();
      sendVersions();
    }
  }

  private Telegram inputs() {
    boolean switches = setup.has(Quirk.CUI1) && !setup.has(Quirk.SPCC);
    Telegram telegram;
    if (setup.has(Quirk.SPCC)) {
      telegram =
          port.blank("ADM_CS_SPCC_Inputs")
              .with("CPU_Temperature0", CPU_CELSIUS)
              .with("CPU_Temperature1", CPU_CELSIUS)
              .with("PT1K_A", PISTOL_CELSIUS)
              .with("PT1K_B", PISTOL_CELSIUS);
    } else {
      telegram =
          port.blank(switches ? "ADM_CO_CUI1_Inputs" : "ADM_CS_SECC_Inputs")
              .with("CPU_Temperature", CPU_CELSIUS)
              .with("Pistol_PTC1", PISTOL_CELSIUS)
              .with("Pistol_PTC2", PISTOL_CELSIUS);
    }
    for (int i = 0; i < Cabinet.INPUTS; i++) {
      if (plane.cabinet().inputs[i]) {
        telegram = telegram.with(switches ? "SWITCH" + i : "Digital_Input" + (i + 1), true);
      }
    }
    return telegram;
  }

  private void sendPilot(@Nullable ChargeRun run) {
    boolean attached = plane.cabinet().ev() != null;
    PilotOutput pilot = run == null ? PilotOutput.PLUS_12_V : run.pilot();
    boolean offering = pilot.drive() == Drive.PWM;
    String level = "A";
    if (attached) {
      level = run != null && run.inStateC() ? "C" : "B";
    }
    switch (setup.inlet()) {
      case CCS ->
          port.send(
              port.blank("CCS_Extra_Information")
                  .with("CP_State", level)
                  .with("CP_Duty_Cycle", offering ? pilot.dutyBasisPoints() / 100.0 : 100));
      case MCS ->
          port.send(
              port.blank("MCS_Extra_Information")
                  .with("CE_State", attached && !offering ? "B0" : level)
                  .with("ID_State", attached ? "Mated" : "Unmated"));
      case CHADEMO -> {}
    }
  }

  private Telegram bindingLimits(@Nullable ChargeRun run) {
    Telegram flags = port.blank("Charger_Status_Flags");
    if (run == null || run.state() != PistolState.CHARGING) {
      return flags;
    }
    return flags.with(
        plane.derating() < 1 ? "ChargerTemperatureDerating" : run.ceilings().binding(), true);
  }

  private void sendMonitor() {
    if (setup.has(Quirk.OWN_INSULATION_MONITOR) && !setup.ac()) {
      double kohm = plane.insulationKohm();
      port.send(
          port.blank("Insulation_Monitor_Status")
              .with("Resistance", kohm)
              .with("Voltage", plane.host().volts())
              .with("Device_Status", kohm < ALARM_KOHM ? "Alarm" : "OK"));
    }
  }

  private void sendVersions() {
    sendVersion("CSM", 4, 3, 1);
    sendVersion("EVSE_Controller", 3, 7, 0);
    sendVersion("OCPP_Charge_Point", 1, 6, 2);
    sendVersion("SLAC_EVSE", 2, 4, 0);
    sendVersion(setup.chademo() ? "Chademo_SECC" : "CCS_SECC", 2, 5, 3);
    sendVersion(setup.chademo() ? "CCS_SECC" : "Chademo_SECC", 0, 0, 0);
  }

  private void sendVersion(String program, int major, int minor, int patch) {
    String name = program + "_Version";
    port.send(
        port.blank(name)
            .with(name + "_Major", major)
            .with(name + "_Minor", minor)
            .with(name + "_Patch", patch));
  }
}
