package evse2mqtt.board.advantics.sim;

import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.board.advantics.wire.Telegram;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.charging.dc.Setpoint.Mode;
import evse2mqtt.link.can.CanFrame;
import evse2mqtt.sim.Simulator;
import evse2mqtt.stage.SimulatedStage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A naive host for pistol 1: it allows everything, and passes each order to a power stage. */
final class ScriptedBridge {
  private static final Duration VALID = Duration.ofSeconds(1);

  final Simulator simulator;
  final SimulatedStage stage = new SimulatedStage(this::millis);
  final List<CanFrame> frames = new ArrayList<>();
  final List<Telegram> telegrams = new ArrayList<>();
  final List<String> states = new ArrayList<>();
  boolean enable = true;
  boolean mute;
  private final Interface version;
  private Telegram flags;
  private Setpoint setpoint = new Setpoint(Mode.STANDBY, 0, 0, false, VALID);
  private long millis;

  ScriptedBridge(Simulator simulator, Interface version) {
    this.simulator = simulator;
    this.version = version;
    flags =
        blank("Sequence_Control")
            .with("Start_Charge_Authorisation", true)
            .with("CCS_Authorisation_Done", true)
            .with("CCS_Authorisation_Valid", true)
            .with("Charge_Parameters_Done", true);
    stage.start(feedback -> report((Feedback.Reading) feedback));
  }

  static ScriptedBridge dc(Interface version, Inlet inlet, Quirk... quirks) {
    return new ScriptedBridge(PistolSimulators.dc(version, inlet, 1, Set.of(quirks)), version);
  }

  static ScriptedBridge ccs(Quirk... quirks) {
    return dc(Interface.V3, Inlet.CCS, quirks);
  }

  static ScriptedBridge ac(Quirk... quirks) {
    return new ScriptedBridge(PistolSimulators.ac(1, 3, Set.of(quirks)), Interface.V2);
  }

  long millis() {
    return millis;
  }

  ScriptedBridge charging(String kind) {
    simulator.arrive(kind);
    until("Charging");
    run(7_000);
    return this;
  }

  void act(String action, String argument) {
    simulator.act(action, argument);
  }

  Telegram blank(String message) {
    return version.blank(message, 1);
  }

  void send(Telegram telegram) {
    simulator.receive(telegram.frame().toRecord());
  }

  void flag(String name, boolean set) {
    flags = flags.with(name, set);
  }

  void limit(double amperes) {
    send(
        version == Interface.V3
            ? blank("DC_Power_Parameters").with("Maximum_Charge_Current", amperes)
            : blank("Power_Modules_Limits").with("Maximum_Current", amperes));
  }

  void run(long forMillis) {
    for (long end = millis + forMillis; millis < end; ) {
      millis += 100;
      simulator.advanceTo(millis, this::hear);
      stage.apply(setpoint);
      send(flags);
    }
  }

  /** Returns how long it took. */
  long until(String wanted) {
    long start = millis;
    while (!state().equals(wanted) && millis - start < 3_700_000) {
      run(100);
    }
    assertThat(state()).as("after %s", states).isEqualTo(wanted);
    return millis - start;
  }

  String state() {
    return states.isEmpty() ? "" : states.get(states.size() - 1);
  }

  List<Telegram> all(String message) {
    return telegrams.stream().filter(telegram -> telegram.name().equals(message)).toList();
  }

  Telegram last(String message) {
    List<Telegram> all = all(message);
    return all.get(all.size() - 1);
  }

  String ending() {
    return last("Charge_Session_Finished").label("State");
  }

  boolean blames(String bit) {
    return last("Charger_Diagnostic_Status").isSet(bit);
  }

  private void report(Feedback.Reading reading) {
    Double kohm = reading.insulationKohm();
    Double celsius = reading.temperatureC();
    if (!mute && kohm != null && celsius != null) {
      send(
          blank("Power_Modules_Status")
              .with("Present_Voltage", reading.voltageV())
              .with("Present_Current", reading.currentA())
              .with("Power_Modules_Temperature", celsius)
              .with("Insulation_Resistance", kohm)
              .with("System_Enable", enable));
    }
  }

  private void hear(byte[] bytes) {
    assertThat(bytes.length).isEqualTo(CanFrame.RECORD_BYTES);
    CanFrame frame = CanFrame.fromRecords(bytes).get(0);
    frames.add(frame);
    try {
      Telegram telegram = version.read(frame);
      if (telegram != null && Telegram.pistolOf(frame) == 1) {
        telegrams.add(telegram);
        follow(telegram);
      }
    } catch (BadFrameException ignored) {
      // Tests that expect these look among the raw frames.
    }
  }

  private void follow(Telegram telegram) {
    switch (telegram.name()) {
      case "Advantics_Controller_Status" -> see(telegram.label("State"));
      case "Insulation_Test" -> {
        double volts = telegram.number("Test_Voltage");
        order(volts > 0 ? Mode.INSULATION_TEST : Mode.STANDBY, volts, 0);
      }
      case "Precharge" ->
          order(
              Mode.PRECHARGE,
              telegram.number("Target_Voltage"),
              telegram.number("Maximum_Current"));
      case "Charging_Loop" -> {
        double volts = telegram.number("Target_Voltage");
        order(volts > 0 ? Mode.TRANSFER : Mode.STANDBY, volts, telegram.number("Target_Current"));
      }
      case "DC_Power_Control" -> {
        Mode mode =
            switch (telegram.label("Power_Function")) {
              case "Insulation_Test" -> Mode.INSULATION_TEST;
              case "Precharge" -> Mode.PRECHARGE;
              case "Power_Transfer" -> Mode.TRANSFER;
              default -> Mode.STANDBY;
            };
        double amperes = mode == Mode.PRECHARGE ? 2 : telegram.number("Current_Range_Max");
        order(mode, telegram.number("Target_Voltage"), amperes);
      }
      default -> {}
    }
  }

  private void see(String state) {
    if (!state.equals(state())) {
      states.add(state);
    }
    if (state.equals("Closing_Communication") || state.equals("Initialising")) {
      setpoint = new Setpoint(Mode.DISCHARGE, 0, 0, false, VALID);
    } else if (state.equals("Ending_Charge")) {
      order(Mode.STANDBY, 0, 0);
    }
  }

  private void order(Mode mode, double volts, double amperes) {
    boolean afterTest = mode == Mode.STANDBY && state().equals("Insulation_Test");
    setpoint = new Setpoint(afterTest ? Mode.DISCHARGE : mode, volts, amperes, true, VALID);
  }
}
