package evse2mqtt.board.yeti.sim;

import com.google.protobuf.InvalidProtocolBufferException;
import evse2mqtt.board.yeti.wire.V2.CpState;
import evse2mqtt.board.yeti.wire.V2.ErrorFlags;
import evse2mqtt.board.yeti.wire.V2.FromBoard;
import evse2mqtt.board.yeti.wire.V2.ResetReason;
import evse2mqtt.board.yeti.wire.V2.Telemetry;
import evse2mqtt.board.yeti.wire.V2.ToBoard;
import evse2mqtt.sim.PilotOutput;
import org.jspecify.annotations.Nullable;

/** Firmware 2.x: reports the raw pilot state and leaves nearly every decision to the host. */
final class V2Firmware implements Firmware {
  private static final long FORCED_OPEN_MILLIS = 7_000;
  private static final int TICKS_PER_REPORT = 4;
  private static final int UNINITIALISED_TIME_STAMP = 0xA5A5A5A5;

  private final Hardware hardware;
  private final Release release;
  private final Mcu mcu;
  private final PilotCircuit pilot;
  private final Relays relays;
  private long ticks;
  private boolean permitted;
  private boolean wasPermitted;
  private boolean threePhases = true;
  private boolean diodeFault;
  private boolean rcdTriggered;
  // Provisional: the first tick reports it although the pilot has not been read yet.
  private PilotState state = PilotState.A;
  private @Nullable PilotState reportedState;
  private boolean reportedClosed;
  private ErrorFlags reportedFlags = ErrorFlags.getDefaultInstance();

  V2Firmware(Hardware hardware, Release release) {
    this.hardware = hardware;
    this.release = release;
    this.mcu = hardware.mcu();
    this.pilot = hardware.pilot();
    this.relays = hardware.relays();
  }

  @Override
  public void start() {
    pilot.hold(PilotOutput.PLUS_12_V);
    for (int i = 0; i < 3; i++) {
      sendKeepAlive();
    }
    mcu.send(FromBoard.newBuilder().setReset(ResetReason.RESET_USER));
  }

  @Override
  public boolean readerStalled() {
    return false;
  }

  @Override
  public void handle(byte[] payload) throws InvalidProtocolBufferException {
    ToBoard command = ToBoard.parseFrom(payload);
    switch (command.getMessageCase()) {
      case FIRMWARE_UPDATE -> {
        if (command.getFirmwareUpdate().getInvokeRomBootloader()) {
          mcu.restart(Restart.BOOTLOADER);
        }
      }
      case CONNECTOR_LOCK -> hardware.bay().setLocked(command.getConnectorLock());
      case PWM_DUTY_CYCLE -> setDuty(Integer.toUnsignedLong(command.getPwmDutyCycle()));
      case ALLOW_POWER_ON -> permitted = command.getAllowPowerOn();
      case RESET -> mcu.restart(Restart.SOFT_RESET);
      case SET_NUMBER_OF_PHASES ->
          threePhases = command.getSetNumberOfPhases() || !release.switchesPhases();
      case KEEP_ALIVE, MESSAGE_NOT_SET -> {}
    }
  }

  @Override
  public void tick() {
    if (ticks++ % TICKS_PER_REPORT == 0) {
      sendPeriodicReports();
    }
    rcdTriggered |= hardware.rcd().takeFired();
    hardware.loop().next(this::openIfPermissionWithdrawn, this::followPilot, this::reportChanges);
  }

  private void setDuty(long basisPoints) {
    if (basisPoints == 0) {
      pilot.hold(PilotOutput.MINUS_12_V);
      state = PilotState.F;
    } else if (basisPoints >= 10_000) {
      pilot.hold(PilotOutput.PLUS_12_V);
    } else {
      pilot.startPwm(basisPoints);
    }
  }

  private void openIfPermissionWithdrawn() {
    if (wasPermitted && !permitted) {
      relays.open();
    }
  }

  private void followPilot() {
    wasPermitted = permitted;
    PilotState reading = pilot.read();
    if (reading == null) {
      return;
    }
    state = reading;
    diodeFault = reading == PilotState.DF;
    switch (reading) {
      case A -> {
        // Permission is not cleared, so the next car inherits it.
        pilot.hold(PilotOutput.PLUS_12_V);
        rcdTriggered = false;
        hardware.loop().next(relays::open, relays::clearFault);
      }
      case B, E, F, DF, DISABLED -> relays.open();
      case C, D -> {
        if (pilot.pwmRunning() && permitted) {
          relays.close(threePhases);
        } else if (pilot.pwmStoppedFor(FORCED_OPEN_MILLIS)) {
          relays.open();
        }
      }
    }
  }

  private void reportChanges() {
    if (state != reportedState) {
      reportedState = state;
      mcu.send(FromBoard.newBuilder().setCpState(cpState()));
    }
    if (relays.closed() != reportedClosed) {
      reportedClosed = relays.closed();
      mcu.send(FromBoard.newBuilder().setRelaisState(reportedClosed));
    }
    if (diodeFault != reportedFlags.getDiodeFault()
        || rcdTriggered != reportedFlags.getRcdTriggered()) {
      reportedFlags =
          ErrorFlags.newBuilder().setDiodeFault(diodeFault).setRcdTriggered(rcdTriggered).build();
      mcu.send(FromBoard.newBuilder().setErrorFlags(reportedFlags));
    }
  }

  private CpState cpState() {
    return switch (state) {
      case A -> CpState.CP_A;
      case B -> CpState.CP_B;
      case C -> CpState.CP_C;
      case D -> CpState.CP_D;
      case E -> CpState.CP_E;
      case F, DF, DISABLED -> CpState.CP_F;
    };
  }

  private void sendPeriodicReports() {
    var telemetry =
        Telemetry.newBuilder()
            .setCpVoltageHi(wholeVolts(pilot.lastStable().highVolts()))
            .setCpVoltageLo(wholeVolts(pilot.lastStable().lowVolts()));
    mcu.send(FromBoard.newBuilder().setTelemetry(telemetry));
    sendKeepAlive();
    mcu.send(
        FromBoard.newBuilder().setPowerMeter(hardware.meter().report(UNINITIALISED_TIME_STAMP)));
  }

  private void sendKeepAlive() {
    mcu.send(FromBoard.newBuilder().setKeepAlive(release.keepAlive(mcu.timeStamp())));
  }

  private static int wholeVolts(double volts) {
    return (int) Math.max(0, volts);
  }
}
