package evse2mqtt.charging.everest;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Directive.Signal;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Reason;
import org.jspecify.annotations.Nullable;

/** The orders that stand. EVerest says each once, and cannot be asked for them. */
final class Orders {
  private final Terms terms;
  private boolean enabled = true;
  private Signal signal = Signal.STEADY;
  private @Nullable Amperes current;
  private boolean digitalRefused;
  private @Nullable Moment replugEndsAt;
  private boolean power;
  private boolean unlock;
  private @Nullable Integer phases;

  Orders(Terms terms) {
    this.terms = terms;
  }

  void take(Order order, Moment now) {
    if (order instanceof Order.Pwm pwm) {
      takeDuty(pwm.percent());
    } else if (order instanceof Order.Replug replug) {
      endOffer();
      replugEndsAt = now.plus(replug.length());
    } else if (order instanceof Order.Plain plain) {
      switch (plain) {
        case ENABLE, DISABLE -> enable(plain == Order.Plain.ENABLE);
        case STEADY -> show(Signal.STEADY);
        case STATE_F -> show(Signal.STATE_F);
        case ALLOW_POWER, FORBID_POWER -> power = plain == Order.Plain.ALLOW_POWER;
        case LOCK, UNLOCK -> unlock = plain == Order.Plain.UNLOCK;
        case ONE_PHASE -> phases = 1;
        case THREE_PHASES -> phases = 3;
        case GAP -> forget();
      }
    }
  }

  /** By the ranges of IEC 61851-1. A duty outside them offers nothing, so none is sent. */
  private void takeDuty(double percent) {
    show(Signal.STEADY);
    if (percent >= 3 && percent <= 7) {
      digitalRefused = !terms.digital();
      signal = digitalRefused ? Signal.STEADY : Signal.DIGITAL;
    } else if (percent >= 8 && percent <= 97) {
      double amperes = percent <= 85 ? percent * 0.6 : (percent - 64) * 2.5;
      // To the nearest: the duty has been through a 32-bit float.
      current = new Amperes((int) Math.round(Math.max(6, Math.min(amperes, 80)) * 1000));
      signal = Signal.CURRENT;
    }
  }

  private void show(Signal next) {
    signal = next;
    current = null;
    digitalRefused = false;
  }

  private void enable(boolean next) {
    enabled = next;
    if (!next) {
      endOffer();
    }
  }

  /** What was meant for one car must not serve the next. */
  void endOffer() {
    show(signal == Signal.STATE_F ? signal : Signal.STEADY);
    power = false;
  }

  /** Later orders may have been missed. Even a stale F or disable would then hold for ever. */
  void forget() {
    show(Signal.STEADY);
    power = false;
    enabled = true;
  }

  /** Leaves the lock to the rule that the bridge has without EVerest. */
  void forgetUnlock() {
    unlock = false;
  }

  /** An EVerest that starts counts on all phases. */
  void restorePhases() {
    phases = terms.phases();
  }

  /** Whether a replug has just run out. */
  boolean finishReplug(Moment now) {
    boolean over = replugEndsAt != null && !replugEndsAt.isAfter(now);
    replugEndsAt = over ? null : replugEndsAt;
    return over;
  }

  Signal signal() {
    return replugEndsAt == null ? signal : Signal.REPLUG;
  }

  @Nullable Amperes current() {
    return signal() == Signal.CURRENT ? current : null;
  }

  boolean permitsPower() {
    return enabled && power && (signal() == Signal.STEADY || signal().isPwm());
  }

  /** Why nothing is on offer; null if something is. */
  @Nullable Reason pause() {
    // Without a pilot, the end of the PWM is no news to the vehicle: ISO 15118 ends the charge.
    if (signal().isPwm() || (terms.is(Fitting.Kind.READY_LINE) && permitsPower())) {
      return null;
    }
    if (signal() != Signal.STEADY) {
      return Reason.WAKING_CAR;
    }
    return digitalRefused ? Reason.DIGITAL_COMMUNICATION_OFF : Reason.PAUSED_BY_EVEREST;
  }

  boolean enabled() {
    return enabled;
  }

  boolean digitalRefused() {
    return digitalRefused;
  }

  boolean unlock() {
    return unlock;
  }

  @Nullable Integer phases() {
    return phases;
  }
}
