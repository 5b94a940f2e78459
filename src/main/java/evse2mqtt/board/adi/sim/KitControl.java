package evse2mqtt.board.adi.sim;

import evse2mqtt.board.adi.wire.Kit.CpState;
import evse2mqtt.board.adi.wire.Kit.ErrorFlags;
import evse2mqtt.board.adi.wire.Kit.ToBoard;
import evse2mqtt.sim.Bay;
import evse2mqtt.sim.Outlet.Drive;
import evse2mqtt.sim.PilotOutput;
import java.util.Set;

/** Decides on pilot and relay during one boot: alone at first, then under a host. */
final class KitControl {
  private static final int MAX_DUTY_BASIS_POINTS = 5_333;
  private static final int FULL_DUTY_BASIS_POINTS = 10_000;
  private static final long FORCED_OPEN_MILLIS = 6_000;

  private final Bay bay;
  private final Set<Alternative> alternatives;
  private final KitProtection protection;
  private boolean hostless = true;
  private boolean permitted;
  private boolean closed;
  private boolean carSeen;
  private long lastPwmMillis;

  KitControl(Bay bay, Set<Alternative> alternatives) {
    this.bay = bay;
    this.alternatives = alternatives;
    this.protection = new KitProtection(bay);
  }

  CpState pilot() {
    if (bay.signal().drive() == Drive.MINUS_12_V) {
      return CpState.CP_F;
    }
    return switch (bay.level()) {
      case A -> CpState.CP_A;
      case B -> CpState.CP_B;
      case C -> CpState.CP_C;
      case D -> CpState.CP_D;
      case E -> CpState.CP_E;
    };
  }

  /** What the coil was told. Nothing suggests that the kit senses its contacts. */
  boolean closed() {
    return closed;
  }

  ErrorFlags errors() {
    return protection.flags();
  }

  void obey(ToBoard command) {
    if (hostless && endsHostlessMode(command)) {
      handOver();
    }
    if (command.hasPwmDutyCycle()) {
      setDuty(Integer.toUnsignedLong(command.getPwmDutyCycle()));
    } else if (command.hasAllowPowerOn()) {
      permitted = command.getAllowPowerOn();
      setRelay(closed && permitted);
    }
  }

  void tick() {
    CpState pilot = pilot();
    noticeComingAndGoing(pilot);
    protection.watch(pilot, pwmOn());
    if (overriding()) {
      stopPwm();
    } else if (hostless) {
      offerAlone(pilot);
    }
    if (pwmOn()) {
      lastPwmMillis = bay.nowMillis();
    }
    setRelay(pilot == CpState.CP_C && !overriding() && (closed ? mayStayClosed() : mayClose()));
  }

  private boolean endsHostlessMode(ToBoard command) {
    return command.hasPwmDutyCycle()
        || command.hasAllowPowerOn()
        || !alternatives.contains(Alternative.ONLY_COMMANDS_END_HOSTLESS);
  }

  private void handOver() {
    hostless = false;
    if (alternatives.contains(Alternative.HOSTLESS_CHARGE_STOPS)) {
      stopPwm();
      setRelay(false);
    }
  }

  private void setDuty(long basisPoints) {
    if (basisPoints == 0) {
      bay.drive(PilotOutput.MINUS_12_V);
    } else if (meansSteady(basisPoints)) {
      bay.drive(PilotOutput.PLUS_12_V);
    } else if (basisPoints <= MAX_DUTY_BASIS_POINTS) {
      bay.drive(overriding() ? PilotOutput.PLUS_12_V : PilotOutput.pwm(basisPoints));
    }
  }

  private boolean meansSteady(long basisPoints) {
    return basisPoints == FULL_DUTY_BASIS_POINTS
        ? alternatives.contains(Alternative.FULL_DUTY_IS_STEADY)
        : basisPoints > FULL_DUTY_BASIS_POINTS;
  }

  private void noticeComingAndGoing(CpState pilot) {
    if (showsCar(pilot)) {
      carSeen = true;
    } else if (pilot == CpState.CP_A && carSeen) {
      carSeen = false;
      if (alternatives.contains(Alternative.UNPLUG_CLEARS_COMMANDS)) {
        permitted = false;
        stopPwm();
      }
    }
  }

  private void offerAlone(CpState pilot) {
    if (!showsCar(pilot)) {
      stopPwm();
    } else if (!pwmOn()) {
      bay.drive(PilotOutput.pwm(MAX_DUTY_BASIS_POINTS));
    }
  }

  private static boolean showsCar(CpState pilot) {
    return pilot == CpState.CP_B || pilot == CpState.CP_C || pilot == CpState.CP_D;
  }

  private boolean overriding() {
    return protection.tripped()
        && (hostless || !alternatives.contains(Alternative.ERRORS_ONLY_FLAGGED));
  }

  private boolean mayClose() {
    return pwmOn() && (hostless || permitted) && !errors().getRcdTriggered();
  }

  /** Permission is not asked for again, which lets a hostless charge outlive the hand-over. */
  private boolean mayStayClosed() {
    return bay.nowMillis() - lastPwmMillis < FORCED_OPEN_MILLIS;
  }

  private boolean pwmOn() {
    return bay.signal().drive() == Drive.PWM;
  }

  private void stopPwm() {
    if (pwmOn()) {
      bay.drive(PilotOutput.PLUS_12_V);
    }
  }

  private void setRelay(boolean close) {
    if (close != closed) {
      closed = close;
      bay.energise(close ? 3 : 0);
    }
  }
}
