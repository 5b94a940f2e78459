package evse2mqtt.board.advantics.sim;

import evse2mqtt.sim.PilotOutput;

/** An AC charge session, signalled by the pilot's duty alone. */
final class AlternatingRun implements ChargeRun {
  private static final long CAR_REACTION_MILLIS = 500;

  /** What IEC 61851-1 grants a car before the contactor may open under load. */
  private static final long FORCED_OPEN_MILLIS = 6_000;

  private static final double MIN_AMPERES = 6;
  private static final double AMPERES_PER_BASIS_POINT = 0.006;

  private enum Step {
    GREETING(PistolState.NEGOTIATING),
    ANNOUNCING(PistolState.CONNECTED),
    OFFERING(PistolState.CONNECTED),
    CHARGING(PistolState.CHARGING),
    STOPPING(PistolState.CHARGING),
    STOPPED(PistolState.ENDING_CHARGE),
    CLOSED(PistolState.CLOSING);

    final PistolState state;

    Step(PistolState state) {
      this.state = state;
    }
  }

  private final Backplane plane;
  private final Ev ev;
  private final EvReports reports;
  private Step step = Step.GREETING;
  private long enteredMillis;
  private long carSettledMillis;
  private boolean wasEnabled;
  private boolean rushed;

  AlternatingRun(Backplane plane, Ev ev) {
    this.plane = plane;
    this.ev = ev;
    reports = new EvReports(plane, ev);
  }

  @Override
  public void watch(long nowMillis) {
    boolean enabled = plane.host().enabled();
    if (!ev.attached) {
      openContactor(Step.CLOSED, nowMillis);
    } else if (!enabled || plane.noticesOverheating()) {
      askToStop(nowMillis, false);
    } else if (!wasEnabled && plane.has(Quirk.AC_RESUMES)) {
      resume(nowMillis);
    }
    wasEnabled = enabled;
  }

  private void resume(long nowMillis) {
    if (step == Step.STOPPING) {
      enter(Step.CHARGING, nowMillis);
    } else if (step == Step.STOPPED) {
      enter(Step.OFFERING, nowMillis);
    }
  }

  @Override
  public void askToStop(long nowMillis, boolean byWiredButton) {
    if (step == Step.CHARGING) {
      enter(Step.STOPPING, nowMillis);
    } else if (step == Step.OFFERING) {
      enter(Step.STOPPED, nowMillis);
    }
  }

  @Override
  public void breakOff(long nowMillis, boolean gently) {
    rushed |= step != Step.CLOSED;
    openContactor(Step.CLOSED, nowMillis);
  }

  @Override
  public void beat(long nowMillis) {
    letCarReact(nowMillis);
    switch (step) {
      case GREETING, ANNOUNCING -> {
        boolean go = step == Step.ANNOUNCING && plane.host().enabled();
        reports.announce(nowMillis);
        enter(go ? Step.OFFERING : Step.ANNOUNCING, nowMillis);
      }
      case OFFERING -> {
        if (inStateC()) {
          ev.connected = true;
          plane.port().sendChargeStarted(true);
          enter(Step.CHARGING, nowMillis);
        }
      }
      case CHARGING, STOPPING -> {
        boolean overdue = step == Step.STOPPING && nowMillis - enteredMillis >= FORCED_OPEN_MILLIS;
        if (!inStateC() || overdue) {
          openContactor(Step.STOPPED, nowMillis);
        }
      }
      case STOPPED, CLOSED -> {}
    }
  }

  private void letCarReact(long nowMillis) {
    double wanted = ev.finished ? 0 : offeredAmperes();
    if (ev.temper == Temper.STUBBORN && ev.connected && !ev.finished) {
      wanted = Math.max(wanted, ev.acAmperes);
    }
    if (wanted == ev.acAmperes || nowMillis - carSettledMillis >= CAR_REACTION_MILLIS) {
      ev.acAmperes = wanted;
      carSettledMillis = nowMillis;
    }
  }

  /** A limit too low to be signalled gives the lowest duty, not a pause. */
  private double offeredAmperes() {
    if (step != Step.OFFERING && step != Step.CHARGING) {
      return 0;
    }
    return Math.max(MIN_AMPERES, ceilings().amperes() * plane.derating());
  }

  private void openContactor(Step next, long nowMillis) {
    if (step == Step.CLOSED) {
      return;
    }
    if (ev.connected) {
      plane.port().sendChargeStarted(false);
    }
    ev.connected = false;
    ev.acAmperes = 0;
    enter(next, nowMillis);
  }

  private void enter(Step next, long nowMillis) {
    step = next;
    enteredMillis = nowMillis;
  }

  @Override
  public PistolState state() {
    return step.state;
  }

  @Override
  public boolean rushed() {
    return rushed;
  }

  @Override
  public EvReports reports() {
    return reports;
  }

  @Override
  public Ceilings ceilings() {
    return plane.host().ceilings();
  }

  @Override
  public PilotOutput pilot() {
    double amperes = offeredAmperes();
    return amperes == 0
        ? PilotOutput.PLUS_12_V
        : PilotOutput.pwm((long) (amperes / AMPERES_PER_BASIS_POINT + 1e-6));
  }

  @Override
  public boolean inStateC() {
    return ev.acAmperes > 0;
  }
}
