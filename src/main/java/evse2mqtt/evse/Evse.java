package evse2mqtt.evse;

import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.Board;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Diagnostics;
import evse2mqtt.board.Driver;
import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Charger;
import evse2mqtt.charging.Controls;
import evse2mqtt.charging.Event;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.State;
import evse2mqtt.charging.Vitals;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.link.Link;
import evse2mqtt.store.Saved;
import evse2mqtt.store.WritePace;
import java.util.ArrayDeque;
import java.util.EnumSet;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Joins one board's driver to the rules. It has no thread or clock, so a test can run it through an
 * hour in a moment; {@link EvseThread} runs it in real time.
 */
public final class Evse<F, W> {
  private final EvseConfig config;
  private final Driver<F, W> driver;
  private final Charger<F, W> charger;
  private final Reporter reporter;
  private final WritePace store;
  private final History history;
  private final Queue<Event> events = new ArrayDeque<>();
  private long eventSeq;
  private long reboots;

  private Evse(
      EvseConfig config, Board<F, W> board, Saved saved, Audience audience, Consumer<Saved> store) {
    this.config = config;
    this.store = new WritePace(store);
    driver = board.driver();
    charger =
        new Charger<>(
            config.name(), config.rules(), board.sequencer(), saved.memory(), events::add);
    reporter = new Reporter(config, audience);
    history = new History(config.name(), saved.finished());
    eventSeq = saved.eventSeq();
  }

  /**
   * @param store must return at once
   */
  public static Evse<?, ?> of(
      EvseConfig config, Link link, Saved saved, Audience audience, Consumer<Saved> store) {
    return new Evse<>(
        config, config.blueprint().build(link, saved.memory()), saved, audience, store);
  }

  public void start(Moment now) {
    charger.start(now);
    step(now);
  }

  public void linkOpened(Moment now) {
    driver.linkOpened(now);
    step(now);
  }

  public void linkLost(String cause, Moment now) {
    driver.linkLost(cause);
    step(now);
  }

  public void received(byte[] bytes, Moment now) {
    driver.receive(
        bytes,
        now,
        message -> {
          step(now);
          reporter.boardMessage(message, driver::isPeriodic, now);
        });
  }

  /** The state is told before the answer is returned, so whoever has the answer can rely on it. */
  public Answer execute(Command command, Moment now) {
    Answer answer = command.apply(this, now);
    step(now);
    return answer;
  }

  /** Facts to the rules, wishes to the board, and only then the news to everybody else. */
  public void step(Moment now) {
    Charger.Decision<W> decision = charger.step(driver.facts(now), now);
    if (decision.reboot()) {
      driver.reboot(now);
    }
    driver.carryOut(decision.wishes(), now);
    store.offer(report(decision.state(), now), now);
  }

  private Saved report(State state, Moment now) {
    Diagnostics diagnostics = driver.diagnostics();
    if (diagnostics.reboots() != reboots) {
      reboots = diagnostics.reboots();
      events.add(new Event.Plain(Event.Type.BOARD_REBOOTED));
    }
    Vitals vitals = charger.vitals();
    Memory memory = charger.memory();
    Session session = memory.session();
    reporter.info(
        new Info(
            config, diagnostics.protocol(), diagnostics.firmware(), vitals.ratings(), abilities()));
    if (session != null) {
      reporter.session(session, now);
    }
    reporter.telemetry(
        vitals.meter() == null
            ? new Telemetry(null, null, null)
            : new Telemetry(
                vitals.meter(), memory.lifetimeWh(), session == null ? null : session.energyWh()),
        now);
    reporter.state(state, now);
    for (Event event = events.poll(); event != null; event = events.poll()) {
      if (event instanceof Event.OfSession about && event.type() == Event.Type.SESSION_ENDED) {
        history.add(about.session());
      }
      reporter.event(event, ++eventSeq, now);
    }
    return new Saved(memory, eventSeq, history.all());
  }

  private Set<Ability> abilities() {
    var abilities = EnumSet.allOf(Ability.class);
    abilities.removeIf(ability -> controls().lacks(ability).isPresent());
    return abilities;
  }

  public Controls controls() {
    return charger.controls();
  }

  public Answer sessionsAfter(@Nullable String id) {
    return history.after(id);
  }

  public Answer sendToBoard(BoardMessage message) {
    if (!config.maintenance()) {
      return Answer.refused(
          "maintenance_off", "Raw board messages need maintenance: true in the configuration.");
    }
    try {
      driver.send(message);
      return Answer.applied(null, "The message is on its way to the board.");
    } catch (BadFrameException e) {
      return Answer.refused("bad_value", "The message cannot be sent: " + e.getMessage() + ".");
    }
  }

  /** Whether commands are waiting for the wire, so that the next step should come soon. */
  public boolean isSending() {
    return driver.isSending();
  }

  /** Whether the board is safe to leave, and has been told so often enough. */
  public boolean isAtRest() {
    return charger.atRest() && !driver.isSending();
  }

  /** The last step. A board that is not known to be at rest has its power cut. */
  public void finish(Moment now) {
    if (!isAtRest() || !charger.vitals().online()) {
      cutPower();
    }
    store.finish(report(charger.finish(now), now));
  }

  public void cutPower() {
    driver.cutPower();
  }

  public long badFrames() {
    return driver.diagnostics().badFrames();
  }
}
