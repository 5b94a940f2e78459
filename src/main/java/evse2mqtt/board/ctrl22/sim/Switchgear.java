package evse2mqtt.board.ctrl22.sim;

import evse2mqtt.sim.Bay;
import evse2mqtt.sim.MainsPhase;
import evse2mqtt.sim.PilotOutput;
import java.util.EnumSet;
import java.util.Set;

/** The PWM, the relay that puts it on the socket, and the contactors. None asks about state. */
final class Switchgear {
  static final int MIN_DECIAMPERES = 60;
  private static final int MAX_DECIAMPERES = 510;

  private final Bay bay;
  private final Ram ram;
  private int pwmDeciamperes;
  private boolean connected;
  private int closedPhases;

  Switchgear(Bay bay, Ram ram) {
    this.bay = bay;
    this.ram = ram;
  }

  /** What a reset of the processor does to its pins. */
  void release() {
    bay.drive(PilotOutput.FLOATING);
    bay.energise(0);
  }

  int pwmDeciamperes() {
    return pwmDeciamperes;
  }

  boolean connected() {
    return connected;
  }

  /** The contactors commanded on, as rising digits. */
  int closedPhases() {
    return closedPhases;
  }

  /** A value too small to signal leaves the previous offer standing. */
  void offer(int deciamperes) {
    int capped = Math.min(deciamperes, MAX_DECIAMPERES);
    if (capped != pwmDeciamperes && (capped == 0 || capped >= MIN_DECIAMPERES)) {
      pwmDeciamperes = capped;
      drivePilot();
    }
  }

  void connect(boolean on) {
    if (on != connected) {
      connected = on;
      drivePilot();
    }
  }

  void openContactors() {
    if (closedPhases != 0) {
      closeOnly(0);
    }
  }

  void closeOnly(int phaseSet) {
    String digits = wiredFor(phaseSet) ? Integer.toString(phaseSet) : "";
    Set<MainsPhase> coils = EnumSet.noneOf(MainsPhase.class);
    closedPhases = 0;
    for (MainsPhase phase : MainsPhase.values()) {
      if (digits.contains(Integer.toString(phase.number()))) {
        coils.add(phase);
        closedPhases = closedPhases * 10 + phase.number();
      }
    }
    bay.energise(coils);
  }

  private boolean wiredFor(int phaseSet) {
    int installed = ram.get(Variable.IPHASES);
    return switch (ram.get(Variable.ICNTCRS)) {
      case 1 -> phaseSet == installed;
      case 2 -> phaseSet == installed || phaseSet == 1;
      case 3 -> installed > 100 && phaseSet > 0;
      default -> false;
    };
  }

  private void drivePilot() {
    int permille = (10 * pwmDeciamperes + 3) / 6;
    PilotOutput signal = permille == 0 ? PilotOutput.PLUS_12_V : PilotOutput.pwm(10L * permille);
    bay.drive(connected ? signal : PilotOutput.FLOATING);
  }
}
