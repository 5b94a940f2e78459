package evse2mqtt.board.advantics.sim;

import evse2mqtt.board.advantics.sim.Annunciator.Origin;
import evse2mqtt.board.advantics.sim.Appetite.Wish;
import evse2mqtt.sim.PilotOutput;

/** A DC charge session, as the controller and the vehicle play it together. */
final class DirectRun implements ChargeRun {
  private static final long BEAT_MILLIS = 100;
  private static final long SLOW_ORDER_MILLIS = 10_000;
  private static final long NEGOTIATION_MILLIS = 2_000;
  private static final long START_MILLIS = 500;
  private static final long DELAYED_START_MILLIS = 3_600_000;
  private static final long CONTACTOR_MILLIS = 200;
  private static final long STOP_REACTION_MILLIS = 500;
  private static final long WELDING_CHECK_MILLIS = 1_000;
  private static final long MINUTE_MILLIS = 60_000;
  private static final long BREATHER_MILLIS = 2_000;
  private static final double LOW_VOLTS = 20;
  private static final double MATCHED_VOLTS = 20;
  private static final PilotOutput DIGITAL_PILOT = PilotOutput.pwm(500);

  private final Backplane plane;
  private final LastHeard host;
  private final Ev ev;
  private final EvReports reports;
  private final PowerOrders orders;
  private final CableCheck cable;
  private final Appetite appetite;
  private DirectStep step = DirectStep.NEGOTIATING;
  private Ceilings agreed;
  private long nowMillis;
  private long enteredMillis;
  private long orderDueMillis;
  private long stopDueMillis = Long.MAX_VALUE;
  private boolean rushed;

  DirectRun(Backplane plane, Ev ev, long nowMillis) {
    this.plane = plane;
    this.ev = ev;
    host = plane.host();
    reports = new EvReports(plane, ev);
    orders = new PowerOrders(plane, ev);
    cable = new CableCheck(plane);
    appetite = new Appetite(plane, ev.temper);
    agreed = host.ceilings();
    enteredMillis = nowMillis;
  }

  @Override
  public void watch(long millis) {
    nowMillis = millis;
    if (!step.within(DirectStep.NEGOTIATING, DirectStep.DECAYING)) {
      return;
    }
    if (!ev.attached && step.powered()) {
      trip(Origin.PEV, "ControlPilotStateUnexpected");
    } else if (!ev.attached) {
      fail("SessionStoppedBeforeCharge");
    } else if (step.within(DirectStep.LOWERING, DirectStep.DECAYING) && cable.leaking()) {
      trip(Origin.EVSE, "InsulationFault");
    } else if (reports.enableWithdrawn()) {
      loseEnable();
    }
  }

  private void loseEnable() {
    if (step.within(DirectStep.CHARGING, DirectStep.PAUSED)
        || (step.powered() && plane.has(Quirk.ENABLE_DROP_ALWAYS_EMERGENCY))) {
      trip(Origin.EVSE, "PowerModuleDisabled");
    } else if (step != DirectStep.DECAYING) {
      fail(step.powered() ? "PowerModuleDisabled" : "SessionStoppedBeforeCharge");
    }
  }

  @Override
  public void askToStop(long millis, boolean byWiredButton) {
    if (ev.temper != Temper.STUBBORN && (byWiredButton || step.powered())) {
      stopDueMillis = Math.min(stopDueMillis, millis + STOP_REACTION_MILLIS);
    }
  }

  @Override
  public void breakOff(long millis, boolean gently) {
    nowMillis = millis;
    if (step == DirectStep.CLOSED) {
      return;
    }
    rushed = true;
    if (!gently) {
      abort();
    } else if (step.within(DirectStep.NEGOTIATING, DirectStep.PAUSED)) {
      stop();
    }
  }

  @Override
  public void beat(long millis) {
    nowMillis = millis;
    if (elapsedMillis() >= step.timeoutMillis) {
      fail(step.blame);
    } else if (step.within(DirectStep.NEGOTIATING, DirectStep.PAUSED)
        && (ev.finished || nowMillis >= stopDueMillis)) {
      stop();
    } else {
      proceed();
    }
    if (step.within(DirectStep.AUTHORISING, DirectStep.WELDING_CHECK)) {
      boolean arrived = step.within(DirectStep.AUTHORISING, DirectStep.PARAMETERS);
      reports.sendId(arrived ? elapsedMillis() % 1000 == 0 : nowMillis % 1000 == 0);
    }
    if (nowMillis >= orderDueMillis) {
      repeatOrder();
      orderDueMillis =
          nowMillis + (plane.has(Quirk.SLOW_SETPOINTS) ? SLOW_ORDER_MILLIS : BEAT_MILLIS);
    }
  }

  private void proceed() {
    switch (step) {
      case NEGOTIATING -> negotiate();
      case AUTHORISING -> authorise();
      case PARAMETERS -> awaitParameters();
      case WAKING -> awaitEnable();
      case TESTING -> test();
      case LOWERING -> awaitLowVoltage();
      case PRECHARGING -> precharge();
      case WAITING -> awaitFirstRequest();
      case CHARGING -> charge();
      case PAUSED -> awaitResume();
      case DECAYING -> awaitNoCurrent();
      case OPENING -> open();
      case WELDING_CHECK -> checkWelding();
      case CLOSED -> {}
    }
  }

  private void repeatOrder() {
    switch (step) {
      case TESTING -> orders.test(agreed.volts());
      case LOWERING -> orders.endTest();
      case PRECHARGING -> orders.precharge();
      case CHARGING -> request();
      case CLOSED -> lowerWhatIsLeft();
      default -> {}
    }
  }

  private void negotiate() {
    if (elapsedMillis() < NEGOTIATION_MILLIS) {
      return;
    }
    if (plane.has(Quirk.EXTERNAL_AUTHORISATION)
        && !plane.has(Quirk.NO_SEQUENCE_FLAGS)
        && !plane.setup().chademo()) {
      enter(DirectStep.AUTHORISING);
    } else {
      announce();
    }
  }

  private void authorise() {
    if (!host.grants("CCS_Authorisation_Done")) {
      return;
    }
    if (host.grants("CCS_Authorisation_Valid")) {
      announce();
    } else {
      fail("SessionStoppedBeforeCharge");
    }
  }

  private void announce() {
    enter(DirectStep.PARAMETERS);
    reports.announce(nowMillis);
  }

  private void awaitParameters() {
    reports.announce(nowMillis);
    if (!host.grants("Charge_Parameters_Done")) {
      return;
    }
    agreed = host.ceilings();
    if (agreed.volts() < Ev.BATTERY_VOLTS) {
      fail("EVChargingSystemIncompatibility");
    } else if (ev.temper.onlyExports() && !plane.has(Quirk.BIDIRECTIONAL)) {
      fail("BidirectionalNotSupported");
    } else {
      plane.cabinet().locked = true;
      enter(DirectStep.WAKING);
    }
  }

  private void awaitEnable() {
    reports.announce(nowMillis);
    if (!host.enabled()) {
      return;
    }
    orders.setContactors(true);
    orders.standbyOnce();
    if (plane.has(Quirk.SKIP_CABLE_CHECK)) {
      approachBattery();
    } else {
      enter(DirectStep.TESTING);
    }
    orderDueMillis = nowMillis + BEAT_MILLIS;
  }

  private void test() {
    if (!cable.passes(agreed.volts())) {
      return;
    }
    if (plane.has(Quirk.SKIP_LOWERING)) {
      approachBattery();
    } else {
      enter(DirectStep.LOWERING);
    }
  }

  private void awaitLowVoltage() {
    if (host.volts() <= LOW_VOLTS) {
      approachBattery();
    }
  }

  private void approachBattery() {
    if (plane.setup().chademo()) {
      start();
    } else {
      enter(DirectStep.PRECHARGING);
    }
  }

  private void precharge() {
    if (Math.abs(host.volts() - Ev.BATTERY_VOLTS) <= MATCHED_VOLTS
        && host.amperes() <= PowerOrders.PRECHARGE_AMPERES) {
      ev.connected = true;
      orders.endPrecharge();
      start();
    }
  }

  private void start() {
    plane.port().sendChargeStarted(true);
    orders.standbyOnce();
    enter(DirectStep.WAITING);
  }

  private void awaitFirstRequest() {
    ev.connected |= elapsedMillis() >= CONTACTOR_MILLIS;
    if (elapsedMillis()
        >= (plane.has(Quirk.LONG_DELAYED_START) ? DELAYED_START_MILLIS : START_MILLIS)) {
      beginRequests();
    }
  }

  private void beginRequests() {
    appetite.nothing(nowMillis);
    enter(DirectStep.CHARGING);
  }

  private void charge() {
    if (appetite.givesUp(nowMillis)) {
      plane.alarm().note("EVChargingCurrentDifferential");
      rushed = true;
      stop();
    } else if (plane.noticesOverheating()) {
      stop();
    } else if (ev.pausing) {
      orders.standbyOnce();
      enter(DirectStep.PAUSED);
    }
  }

  private void request() {
    boolean breather =
        plane.has(Quirk.STANDBY_WHILE_CHARGING)
            && elapsedMillis() % MINUTE_MILLIS >= MINUTE_MILLIS - BREATHER_MILLIS;
    Ceilings ceilings = ceilings();
    Wish wish = breather ? appetite.nothing(nowMillis) : appetite.ask(nowMillis, ceilings);
    orders.transfer(ceilings.volts(), wish);
    reports.sendData(false);
  }

  private void awaitResume() {
    if (!ev.pausing) {
      beginRequests();
    }
  }

  private void stop() {
    if (step.started()) {
      plane.port().sendChargeStarted(false);
      orders.setContactors(!plane.has(Quirk.CONTACTORS_OPEN_EARLY));
      orders.standbyOnce();
      enter(DirectStep.DECAYING);
    } else {
      plane.alarm().note("SessionStoppedBeforeCharge");
      cutShort();
    }
  }

  private void awaitNoCurrent() {
    if (!currentGone()) {
      return;
    }
    orders.setContactors(false);
    if (plane.setup().hasPowerControl()) {
      orders.standbyOnce();
    }
    enter(DirectStep.OPENING);
  }

  private boolean currentGone() {
    double amperes = Math.abs(host.amperes());
    if (plane.setup().hasPowerControl()) {
      return amperes < 1;
    }
    return amperes <= (plane.setup().chademo() ? 5 : 1);
  }

  private void open() {
    if (elapsedMillis() == BEAT_MILLIS) {
      ev.connected = plane.has(Quirk.LOWERING_WITH_BATTERY);
      orders.lower();
    } else if (plane.has(Quirk.NO_WELDING_DETECTION)) {
      close();
    } else {
      enter(DirectStep.WELDING_CHECK);
    }
  }

  private void checkWelding() {
    if (elapsedMillis() >= WELDING_CHECK_MILLIS) {
      close();
    }
  }

  private void lowerWhatIsLeft() {
    if (host.volts() > LOW_VOLTS && currentGone()) {
      orders.setContactors(false);
      orders.lower();
    }
  }

  private void trip(Origin origin, String bit) {
    plane.alarm().raise(origin, bit);
    rushed = true;
    abort();
  }

  private void fail(String bit) {
    plane.alarm().note(bit);
    rushed = true;
    cutShort();
  }

  /** A current that would not fall is not broken with the contactors. */
  private void cutShort() {
    if (step.within(DirectStep.TESTING, DirectStep.PAUSED)) {
      abort();
    } else {
      close();
    }
  }

  private void abort() {
    if (step.started()) {
      plane.port().sendChargeStarted(false);
    }
    orders.setContactors(false);
    orders.standbyOnce();
    close();
  }

  private void close() {
    ev.connected = false;
    enter(DirectStep.CLOSED);
    orderDueMillis = nowMillis + BEAT_MILLIS;
  }

  private void enter(DirectStep next) {
    step = next;
    enteredMillis = nowMillis;
    orderDueMillis = nowMillis;
  }

  private long elapsedMillis() {
    return nowMillis - enteredMillis;
  }

  @Override
  public void leave() {
    if (plane.has(Quirk.OFF_AT_END)) {
      orders.off();
    }
  }

  @Override
  public PistolState state() {
    if (step == DirectStep.PARAMETERS && plane.has(Quirk.STATE_3_AFTER_PARAMETERS)) {
      return PistolState.NEGOTIATING;
    }
    boolean early = step == DirectStep.WAKING && plane.has(Quirk.STATE_4_BEFORE_ENABLE);
    return early ? PistolState.INSULATION_TEST : step.state;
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
    return plane.has(Quirk.LIMITS_FIXED_AT_PARAMETERS) ? agreed : host.ceilings();
  }

  @Override
  public PilotOutput pilot() {
    return step == DirectStep.CLOSED ? PilotOutput.PLUS_12_V : DIGITAL_PILOT;
  }

  @Override
  public boolean inStateC() {
    return step.within(DirectStep.WAKING, DirectStep.DECAYING) && step != DirectStep.PAUSED;
  }
}
