package evse2mqtt.board.yeti.sim;

import com.google.protobuf.InvalidProtocolBufferException;
import evse2mqtt.board.yeti.wire.V1.ControlMode;
import evse2mqtt.board.yeti.wire.V1.Empty;
import evse2mqtt.board.yeti.wire.V1.Event;
import evse2mqtt.board.yeti.wire.V1.EventType;
import evse2mqtt.board.yeti.wire.V1.FromBoard;
import evse2mqtt.board.yeti.wire.V1.SetPwm;
import evse2mqtt.board.yeti.wire.V1.SimulationData;
import evse2mqtt.board.yeti.wire.V1.ToBoard;
import evse2mqtt.sim.PilotOutput;
import java.util.Set;

/** Firmware 1.x: obeys commands as the control mode allows, and sends events where it says. */
final class V1Firmware implements Firmware {
  private static final float OVER_CURRENT_AMPERES = 1.1f * Release.JUMPER_AMPERES;
  private static final int TICKS_PER_MEASUREMENT = 5;
  private static final long BOOTLOADER_DELAY_MILLIS = 500;
  private static final float RCD_TRIP_MILLIAMPERES = 6;
  private static final Set<String> NO_RECLOSING = Set.of("CH", "DK", "FR", "GB");

  private final Hardware hardware;
  private final Mcu mcu;
  private final V1Settings settings = new V1Settings();
  private final V1Pilot pilot;
  private final V1Interruption interruption;
  private final V1Charger charger;
  private final V1Reports reports;
  private long ticks;
  private double measuredAmperes;

  V1Firmware(Hardware hardware, Release release, Restart cause) {
    this.hardware = hardware;
    this.mcu = hardware.mcu();
    this.pilot = new V1Pilot(hardware, settings, this::emit);
    this.interruption = new V1Interruption(mcu, pilot, this::emit);
    this.charger = new V1Charger(hardware, settings, pilot);
    this.reports = new V1Reports(hardware, release, cause, settings, pilot, charger);
  }

  @Override
  public void start() {
    interruption.boot();
    for (int i = 0; i < 3; i++) {
      reports.sendKeepAlive();
    }
    mcu.send(FromBoard.newBuilder().setResetDone(Empty.getDefaultInstance()));
    reports.start();
  }

  @Override
  public boolean readerStalled() {
    return hardware.loop().blocked();
  }

  @Override
  public void tick() {
    if (ticks++ % TICKS_PER_MEASUREMENT == 0) {
      measuredAmperes = hardware.meter().highestAmperes();
    }
    charger.beginTick(measuredAmperes);
    if (hardware.rcd().takeFired()) {
      emit(EventType.ERROR_RCD);
    }
    if (measuredAmperes > OVER_CURRENT_AMPERES) {
      emit(EventType.ERROR_OVER_CURRENT);
    }
    hardware.loop().next(this::followPilot, this::letChargerDrive);
  }

  private void followPilot() {
    PilotState reading = interruption.tick() ? PilotState.A : hardware.pilot().read();
    if (reading != null) {
      pilot.follow(reading);
    }
  }

  private void letChargerDrive() {
    if (settings.mode != ControlMode.MODE_LOW && !interruption.active()) {
      charger.driveOutputs();
    }
  }

  private void emit(EventType event) {
    if (settings.mode == ControlMode.MODE_LOW) {
      mcu.send(FromBoard.newBuilder().setEvent(Event.newBuilder().setType(event)));
    } else {
      charger.on(event);
    }
  }

  @Override
  public void handle(byte[] payload) throws InvalidProtocolBufferException {
    ToBoard command = ToBoard.parseFrom(payload);
    handleInAnyMode(command);
    if (settings.mode == ControlMode.MODE_LOW) {
      handleInLow(command);
    } else if (settings.mode == ControlMode.MODE_HIGH) {
      handleInHigh(command);
    }
  }

  private void handleInAnyMode(ToBoard command) {
    switch (command.getMessageCase()) {
      case SET_MAX_CURRENT -> answer(() -> setMaxCurrent(command.getSetMaxCurrent().getAmpere()));
      case SET_THREE_PHASES -> settings.threePhases = command.getSetThreePhases().getN();
      case SET_HAS_VENTILATION -> settings.ventilated = command.getSetHasVentilation().getV();
      case SET_COUNTRY_CODE ->
          settings.reclosingAllowed =
              !NO_RECLOSING.contains(command.getSetCountryCode().getIso3166Alpha2Code());
      case ENABLE -> answer(charger::enable);
      case DISABLE -> answer(charger::disable);
      case SET_AUTH -> answer(charger::authorise);
      case SWITCH_THREE_PHASES_WHILE_CHARGING -> reports.sendState();
      case ENABLE_RCD -> hardware.rcd().setEnabled(command.getEnableRcd().getE());
      case FIRMWARE_UPDATE -> {
        if (command.getFirmwareUpdate().getInvokeRomBootloader()) {
          mcu.after(BOOTLOADER_DELAY_MILLIS, () -> mcu.restart(Restart.BOOTLOADER));
        }
      }
      case ENABLE_SIMULATION -> {
        settings.simulating = command.getEnableSimulation().getS();
        applySimulation();
      }
      case SIMULATION_DATA -> {
        settings.simulated = command.getSimulationData();
        applySimulation();
        if (settings.simulated.getRcdCurrent() > RCD_TRIP_MILLIAMPERES) {
          hardware.rcd().fire();
        }
      }
      case SET_CONTROL_MODE -> {
        ControlMode mode = command.getSetControlMode().getControlMode();
        settings.mode = mode == ControlMode.UNRECOGNIZED ? ControlMode.MODE_NONE : mode;
      }
      case RESET -> mcu.restart(Restart.SOFT_RESET);
      default -> {}
    }
  }

  private void handleInHigh(ToBoard command) {
    switch (command.getMessageCase()) {
      case PAUSE_CHARGING -> answer(charger::pause);
      case RESUME_CHARGING -> answer(charger::resume);
      case RESTART -> answer(charger::restart);
      default -> {}
    }
  }

  private void handleInLow(ToBoard command) {
    switch (command.getMessageCase()) {
      case SET_PWM -> setPwm(command.getSetPwm());
      case ALLOW_POWER_ON -> pilot.setPermitted(command.getAllowPowerOn().getP());
      case FORCE_UNLOCK -> hardware.bay().setLocked(false);
      case REPLUG -> interruption.replug(Integer.toUnsignedLong(command.getReplug().getTime()));
      default -> {}
    }
  }

  private void answer(Runnable effect) {
    effect.run();
    reports.sendState();
  }

  private void setMaxCurrent(float amperes) {
    if (amperes > 5.9f && amperes <= OVER_CURRENT_AMPERES) {
      settings.maxAmperes = amperes;
    }
  }

  private void setPwm(SetPwm pwm) {
    if (pwm.getMode() < 0 || pwm.getMode() > 2 || !interruption.yieldToHost()) {
      return;
    }
    switch (pwm.getMode()) {
      case 0 -> pilot.hold(PilotOutput.PLUS_12_V);
      case 1 -> pilot.startPwm(pwm.getDutyCycle());
      default -> pilot.hold(PilotOutput.MINUS_12_V);
    }
  }

  /** Only the readings are replaced. The real relays still switch. */
  private void applySimulation() {
    SimulationData data = settings.simulated;
    var load =
        new PilotCircuit.Load(data.getErrorE() ? 0 : data.getCpVoltage(), data.getDiodeFail());
    var mains =
        new Meter.Inputs(
            new Meter.Phase(data.getVoltageL1(), data.getCurrentL1(), data.getFreqL1()),
            new Meter.Phase(data.getVoltageL2(), data.getCurrentL2(), data.getFreqL2()),
            new Meter.Phase(data.getVoltageL3(), data.getCurrentL3(), data.getFreqL3()),
            data.getCurrentN());
    hardware.pilot().pretend(settings.simulating ? load : null);
    hardware.meter().pretend(settings.simulating ? mains : null);
  }
}
