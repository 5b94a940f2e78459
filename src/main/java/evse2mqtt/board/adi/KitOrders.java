package evse2mqtt.board.adi;

import com.google.protobuf.MessageLite;
import evse2mqtt.board.adi.wire.Kit;
import evse2mqtt.board.framing.StandingOrder;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.ac.PilotSignal;
import evse2mqtt.charging.ac.PilotWishes;
import java.time.Duration;
import java.util.List;

/** What the kit is told. Any of it also ends hostless mode, in which it charges every car. */
final class KitOrders {
  /** Short, because a boot whose message is lost leaves the kit hostless until the next one. */
  private static final Duration REFRESH = Duration.ofSeconds(1);

  private static final Duration OPEN_BY = Duration.ofMillis(200);
  private static final Duration F_ENDS_WITHIN = Duration.ofMillis(1500);
  private static final int DUTY_STATE_F = 0;
  private static final int DUTY_STEADY = 10_001;

  /** The kit ignores anything higher, and would go on with the duty before. */
  private static final int DUTY_HIGHEST = 5333;

  static final List<MessageLite> CUT_POWER =
      List.of(permission(false), pilot(PilotSignal.Fixed.STEADY));

  private final StandingOrder<PilotSignal> signal = new StandingOrder<>(KitOrders::pilot, REFRESH);
  private final StandingOrder<Boolean> permission =
      new StandingOrder<>(KitOrders::permission, REFRESH);
  private final PilotProbe probe = new PilotProbe();
  private final Unbroken withdrawn = new Unbroken(OPEN_BY);
  private final Unbroken stuckInF = new Unbroken(F_ENDS_WITHIN);
  private boolean probing;

  /**
   * The most important first. What the orders should have brought about is also passed on to the
   * reports.
   *
   * @param heard whether the board is up and would answer
   */
  List<StandingOrder<?>> carryOut(
      PilotWishes wishes, KitReports reports, boolean heard, boolean mayProbe, Moment now) {
    if (withdrawn.holds(heard && Boolean.FALSE.equals(permission.settled()), now)) {
      reports.openUnlessEverClosed();
    }
    probing = probe.showsF(reports.pilot(), heard && mayProbe && !wishes.powerPermitted(), now);
    PilotSignal wanted =
        probing || wishes.signal() == PilotSignal.Fixed.REPLUG
            ? PilotSignal.Fixed.STATE_F
            : wishes.signal();
    if (stuckInF.holds(reports.pilot() == Pilot.F && wanted != PilotSignal.Fixed.STATE_F, now)) {
      reports.forgetPilot();
    }
    signal.want(wanted);
    permission.want(wishes.powerPermitted());
    if (wishes.powerPermitted()) {
      return List.of(signal, permission);
    }
    if (reports.relay() == Contactor.CLOSED) {
      permission.insist();
    }
    return List.of(permission, signal);
  }

  boolean permitsPower() {
    return Boolean.TRUE.equals(permission.sent());
  }

  boolean isProbing() {
    return probing;
  }

  static MessageLite reset(boolean value) {
    return Kit.ToBoard.newBuilder().setReset(value).build();
  }

  private static MessageLite pilot(PilotSignal signal) {
    int duty = signal == PilotSignal.Fixed.STEADY ? DUTY_STEADY : DUTY_STATE_F;
    if (signal instanceof PilotSignal.Pwm pwm) {
      duty = Math.min(pwm.duty().basisPoints(), DUTY_HIGHEST);
    }
    return Kit.ToBoard.newBuilder().setPwmDutyCycle(duty).build();
  }

  private static MessageLite permission(boolean permitted) {
    return Kit.ToBoard.newBuilder().setAllowPowerOn(permitted).build();
  }
}
