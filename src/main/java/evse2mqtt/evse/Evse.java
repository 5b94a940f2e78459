package evse2mqtt.evse;

import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.Blueprint;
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
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Sequencer;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.State;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.charging.everest.Liaison;
import evse2mqtt.charging.everest.Notice;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.link.ForwardingLink;
import evse2mqtt.link.Link;
import evse2mqtt.link.MuteLink;
import evse2mqtt.store.Saved;
import evse2mqtt.store.Shelf;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.EnumSet;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Joins one board's driver to the rules. It has no thread or clock, so a test can run it through an
 * hour in a moment; {@link EvseThread} runs it in real time.
 */
public final class Evse<F, W> {
  private static final Logger LOG = LoggerFactory.getLogger(Evse.class);

  /** Where an EVSE's output goes, other than to its board. */
  public record Outputs(
      Audience audience,
      Shelf shelf,
      Journal journal,
      Consumer<Setpoint> powerStage,
      Consumer<Notice> everest) {

    /** For an EVSE that is not served to EVerest. */
    public Outputs(Audience audience, Shelf shelf, Journal journal, Consumer<Setpoint> powerStage) {
      this(audience, shelf, journal, powerStage, notice -> {});
    }
  }

  private final EvseConfig config;
  private final boolean hasResetLine;
  private final Driver<F, W> driver;
  private final Charger<F, W> charger;
  private final Reporter reporter;
  private final Ledger ledger;
  private final Takeover takeover;
  private final Pace pace = new Pace();
  private final Journal journal;
  private final @Nullable Liaison liaison;
  private final Consumer<Setpoint> powerStage;

  private final Queue<Event> events = new ArrayDeque<>();
  private final Queue<Runnable> answers = new ArrayDeque<>();

  private long reboots;

  private Evse(
      EvseConfig config, Board<F, W> board, boolean hasResetLine, Saved saved, Outputs outputs) {
    this.config = config;
    this.hasResetLine = hasResetLine;

    journal = outputs.journal();
    powerStage = outputs.powerStage();
    driver = board.driver();
    charger =
        new Charger<>(
            config.name(), config.rules(), board.sequencer(), saved.memory(), events::add);
    ledger = new Ledger(config.name(), saved, outputs.shelf(), outputs.audience());
    reporter = new Reporter(config, outputs.audience(), ledger);
    takeover = new Takeover(driver, charger);
    liaison =
        config.everest() == null
            ? null
            : new Liaison(
                config.everest().terms(),
                config.rules(),
                saved.memory(),
                charger.steering(),
                notice -> tellEverest(notice, outputs.everest()));
  }

  /** EVerest bills by the energy, so a crash must not take back any that it has seen. */
  private void tellEverest(Notice notice, Consumer<Notice> everest) {
    if (notice instanceof Notice.Reading) {
      ledger.onceSaved(() -> everest.accept(notice));
    } else {
      everest.accept(notice);
    }
  }

  public static Evse<?, ?> of(EvseConfig config, Link link, Saved saved, Outputs outputs) {
    Link noted =
        new ForwardingLink(link) {
          @Override
          public void send(byte[] bytes) {
            super.send(bytes);
            outputs.journal().sent(bytes);
          }
        };
    Link used = config.blueprint().has(Blueprint.Trait.LISTEN_ONLY) ? new MuteLink(noted) : noted;
    Board<?, ?> board =
        config.everest() == null
            ? config.blueprint().build(used, config.rules(), saved.memory())
            : config.blueprint().buildForEverest(used, config.rules(), saved.memory());
    return new Evse<>(config, board, used.hasResetLine(), saved, outputs);
  }

  /** What such an EVSE can do, unless its board turns out to do less. Nothing is opened. */
  public static Set<Ability> abilitiesOf(EvseConfig config) {
    Sequencer<?, ?> sequencer =
        config.blueprint().build(Link.NONE, config.rules(), Memory.BLANK).sequencer();
    return Stream.of(Ability.values())
        .filter(ability -> Controls.lacks(sequencer, ability).isEmpty())
        .collect(Collectors.toSet());
  }

  /** So long has passed since its state was loaded, in which the board has had no bridge either. */
  public void waitedToStart(Duration time) {
    ledger.age(time);
  }

  public void take(Input input, Moment now) {
    journal.input(input, new Journal.Before(ledger.saved(), driver.recap()), now);
    if (input instanceof Input.Received received) {
      driver.receive(
          received.bytes(),
          now,
          (message, routine) -> {
            step(now);
            reporter.boardMessage(message, routine, now);
          });
    } else if (input == Input.Signal.FINISH) {
      finish(now);
    } else {
      apply(input, now);
      step(now);
    }
  }

  private void apply(Input input, Moment now) {
    if (input instanceof Input.Commanded commanded) {
      Request request = commanded.request();
      request.command().run(this, now, answer -> answers.add(() -> request.reply().accept(answer)));
    } else if (input instanceof Input.Fed fed) {
      driver.feedback(fed.feedback(), now);
    } else if (input instanceof Input.Ordered ordered && liaison != null) {
      liaison.hear(ordered.order(), now);
    } else if (input instanceof Input.Shared shared) {
      controls().share(shared.limit());
      answers.add(shared.heeded());
    } else if (input instanceof Input.LinkLost lost) {
      driver.linkLost(lost.cause());
    } else if (input instanceof Input.ResetEnded reset) {
      if (reset.failure() != null) {
        LOG.warn("{}: the reset line failed. {}", config.name(), reset.failure());
      }
      driver.resetEnded(reset.failure(), now);
    } else if (input == Input.Signal.LINK_OPENED) {
      driver.linkOpened(now);
    } else if (input == Input.Signal.START) {
      takeover.start(ledger.saved(), now);
    } else if (input == Input.Signal.SHUT_DOWN) {
      controls().shutDown(now);
      driver.leaving();
    }
  }

  /** Facts to the rules, wishes to the board, and only then the news to everybody else. */
  private void step(Moment now) {
    if (liaison != null) {
      liaison.steer(now);
    }
    if (takeover.isUndecided(now)) {
      report(charger.undecided(now), driver.diagnostics(), now);
      pace.hurry(now);
      return;
    }
    Charger.Decision<W> decision = charger.step(driver.facts(now), now);
    if (decision.reboot()) {
      driver.reboot(now);
    }
    driver.carryOut(decision.wishes(), now);
    passOnSetpoint();
    report(decision.state(), driver.diagnostics(), now);
    pace.plan(decision.state(), driver, ledger.isHolding(), now);
  }

  private void passOnSetpoint() {
    Setpoint setpoint = driver.takeSetpoint();
    if (setpoint != null) {
      powerStage.accept(setpoint);
    }
  }

  private void finish(Moment now) {
    if (!isAtRest() || !charger.vitals().online()) {
      cutPower();
    }
    Diagnostics last = driver.diagnostics();
    // Whoever still waits for the board gets an answer.
    driver.linkLost(Reason.BRIDGE_STOPPED.message());
    report(charger.finish(now), last, now);
    ledger.finish();
  }

  /** After the last step: saves that the broker has since taken the last events. */
  public void noteDeliveries() {
    if (!ledger.saved().undelivered().isEmpty()) {
      ledger.finish();
    }
  }

  private void report(State state, Diagnostics diagnostics, Moment now) {
    if (diagnostics.reboots() != reboots) {
      reboots = diagnostics.reboots();
      events.add(new Event.Plain(Event.Type.BOARD_REBOOTED));
    }
    Vitals vitals = charger.vitals();
    Memory memory = charger.memory();
    if (liaison != null) {
      liaison.report(new Liaison.Scene(state, vitals, memory, driver.residualCurrentMa()), now);
    }
    reporter.info(
        new Info(
            config,
            diagnostics.identity(),
            vitals.ratings(),
            abilities(),
            driver.unattendedCurrent()));
    if (diagnostics.details() != null) {
      reporter.details(diagnostics.details());
    }
    reporter.state(state, now);

    // These wait for a write anyway, so the state need not wait for them.
    Session session = memory.session();
    if (session != null) {
      reporter.session(session, now);
    }
    reporter.telemetry(Telemetry.of(vitals.meter(), memory, diagnostics.details()), now);
    for (Event event = events.poll(); event != null; event = events.poll()) {
      reporter.event(event, now);
    }
    ledger.book(memory, takeover.handover(now), mostWatts(state, vitals.meter()), now);
    // After the state, so that whoever has an answer can rely on it.
    for (Runnable answer = answers.poll(); answer != null; answer = answers.poll()) {
      answer.run();
    }
  }

  private static double mostWatts(State state, @Nullable MeterReading meter) {
    double measured = meter == null || Double.isNaN(meter.powerW()) ? 0 : Math.abs(meter.powerW());
    return Math.max(measured, state.sessionId() == null ? 0 : state.allowance().ratedWatts());
  }

  private Set<Ability> abilities() {
    var abilities = EnumSet.noneOf(Ability.class);
    for (Ability ability : Ability.values()) {
      if (controls().lacks(ability).isEmpty()) {
        abilities.add(ability);
      }
    }
    return abilities;
  }

  public Controls controls() {
    return charger.controls();
  }

  public Answer reset(Moment now) {
    return controls().reset(hasResetLine, now);
  }

  public Answer setOutput(String output, int percent) {
    return driver.setOutput(output, percent);
  }

  public Answer sessionsAfter(@Nullable String id) {
    return ledger.history().after(id);
  }

  public void sendToBoard(BoardMessage message, Consumer<Answer> reply) {
    if (!config.maintenance()) {
      reply.accept(
          Answer.refused(
              "maintenance_off",
              "Raw board messages need maintenance: true in the configuration."));
      return;
    }
    try {
      driver.send(message, reply);
    } catch (BadFrameException e) {
      reply.accept(
          Answer.refused("bad_value", "The message cannot be sent: " + e.getMessage() + "."));
    }
  }

  /** When an {@link Input.Signal#STEP} is due, unless another input brings a step before. */
  public Moment nextStep() {
    return pace.next();
  }

  /** Whether the board is safe to leave, and has been told so often enough. */
  public boolean isAtRest() {
    return charger.atRest() && !driver.isSending() && !ledger.isHolding();
  }

  public void cutPower() {
    driver.cutPower();
    passOnSetpoint();
  }

  public long badFrames() {
    return driver.diagnostics().badFrames();
  }

  public long droppedEvents() {
    return ledger.droppedEvents();
  }
}
