package evse2mqtt.board.ctrl22;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Contact;
import evse2mqtt.board.Diagnostics;
import evse2mqtt.board.Driver;
import evse2mqtt.board.Finding;
import evse2mqtt.board.Identity;
import evse2mqtt.board.ctrl22.Conversation.Question;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Outage;
import evse2mqtt.charging.Ratings;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.ac.ButtonFacts;
import evse2mqtt.charging.ac.ButtonFacts.Stage;
import evse2mqtt.charging.ac.ButtonWishes;
import evse2mqtt.link.Link;
import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps contact with a Ctrl22, and starts afresh whenever it is found or has booted. */
final class Ctrl22Driver implements Driver<ButtonFacts, ButtonWishes> {
  private static final Logger LOG = LoggerFactory.getLogger(Ctrl22Driver.class);
  private static final Duration SILENT_AFTER = Duration.ofSeconds(3);
  private static final Duration LOCKED_UP_AFTER = Duration.ofMillis(2500);
  private static final Duration BOOT_DUE_WITHIN = Duration.ofSeconds(2);
  private static final Amperes RATING = Amperes.of(32);
  private static final int RESET_TRIES = 3;

  private final Link link;
  private final Site site;
  private final Contact contact = new Contact("Ctrl22", SILENT_AFTER);
  private final LineSplitter splitter = new LineSplitter();
  private final Conversation conversation;
  private final RawRequests raw = new RawRequests();
  private final EnergyEstimate energy;
  private final Unbroken lockedUp = new Unbroken(LOCKED_UP_AFTER);

  private Picture picture;
  private Agenda agenda;
  private boolean identified;
  private boolean deniedSinceBoot;
  private Amperes unattended = RATING;
  private boolean halted;
  private boolean inHelp;
  private int resetsLeft;
  private Stage stageAtReset = Stage.UNKNOWN;
  private @Nullable Moment resetAt;
  private long badFrames;
  private long reboots;

  Ctrl22Driver(Link link, Site site) {
    this.link = link;
    this.site = site;
    conversation = new Conversation(link::send);
    energy = new EnergyEstimate(site.nominalVoltageV());
    picture = new Picture(site);
    agenda = new Agenda(picture, site);
  }

  @Override
  public void linkOpened(Moment now) {
    contact.opened(now);
    splitter.clear();
    loseBoard("The link was opened anew.");
    // A bare line end clears whatever half of a line the board holds. Its answer means nothing.
    conversation.ask(new Question("", "", false, reply -> {}), now);
  }

  @Override
  public void linkLost(String cause) {
    contact.lost(cause);
    loseBoard(cause);
  }

  private void loseBoard(String why) {
    identified = false;
    startAfresh();
    raw.refuseAll(why);
  }

  private void startAfresh() {
    conversation.abandon();
    picture = new Picture(site);
    agenda = new Agenda(picture, site);
    energy.interrupt();
    inHelp = false;
    resetsLeft = 0;
  }

  @Override
  public void receive(byte[] bytes, Moment now, Listener afterEach) {
    for (String text : splitter.split(bytes)) {
      BoardLine line = BoardLine.read(text);
      if (line instanceof BoardLine.Remark) {
        inHelp = text.endsWith("[[[") || (inHelp && !text.endsWith("]]]"));
      } else if (line instanceof BoardLine.Garbled && inHelp) {
        line = new BoardLine.Remark(text);
      }
      if (line instanceof BoardLine.Garbled) {
        badFrames++;
      } else if (contact.isOpen()) {
        contact.heard(now);
        take(line);
        boolean polled = line instanceof BoardLine.Reply || line == BoardLine.Notice.REFUSAL;
        afterEach.heard(LineProtocol.describe(line, text), !raw.takeAnswered() && polled);
      }
    }
  }

  private void take(BoardLine line) {
    boolean answered = conversation.answers(line);
    if (line == BoardLine.Notice.BOOT) {
      // A boot before the board was ever under control is no news.
      reboots += identified ? 1 : 0;
      halted = false;
      deniedSinceBoot = false;
      startAfresh();
    } else if (line == BoardLine.Notice.SUPPLY_FAILING) {
      halted = true;
    } else if (line instanceof BoardLine.Report report) {
      overheard(report.name(), report.value());
    } else if (line instanceof BoardLine.Reply reply) {
      halted = false;
      inHelp = false;
      if (!answered) {
        overheard(reply.name(), reply.value());
      }
    }
  }

  /** A report, or a reply that came after its question was given up. */
  private void overheard(String name, int value) {
    Register register = Register.named(name);
    // "sphases" or "aphases" with its beginning lost would pass for the other dialect.
    if (register != null && register != Register.PHASES) {
      picture.read(register, value, false);
    }
  }

  @Override
  public ButtonFacts facts(Moment now) {
    if (contact.fallsSilent(now)) {
      loseBoard(requireNonNull(contact.outage()).message());
      link.reopen();
    }
    Set<Fault> faults = halted ? Set.of(Ctrl22Faults.SUPPLY) : picture.faults();
    identified |= picture.stage() != Stage.UNKNOWN;
    if (!identified) {
      return ButtonFacts.unknown(
          Vitals.offline(requireNonNullElse(contact.outage(), Outage.of(Reason.CONNECTING))),
          faults);
    }
    if (picture.stage() == Stage.UNKNOWN || halted) {
      energy.interrupt();
      return ButtonFacts.unknown(new Vitals(null, null, null), faults);
    }
    var vitals =
        new Vitals(
            null,
            picture.ratings(),
            energy.reading(picture.currentsA(), picture.temperaturesC(), now));
    return new ButtonFacts(
        vitals,
        picture.stage(),
        picture.pilot(),
        picture.contactor(),
        picture.signalled(),
        picture.cable(),
        faults);
  }

  @Override
  public void carryOut(ButtonWishes wishes, Moment now) {
    if (!contact.isOpen()) {
      return;
    }
    if (lockedUp.holds(picture.showsAdcLockUp() && picture.contactor() == Contactor.OPEN, now)) {
      LOG.warn(
          "A Ctrl22 misreads its pilot, as when its ADC has locked up. Restarting it; then press"
              + " its button again.");
      lockedUp.restart();
      resetByCommand();
    }
    if (wishes.unlock() && resetsLeft == 0 && now.isAtLeast(BOOT_DUE_WITHIN, resetAt)) {
      // The board has no other way to end its session and open the lock.
      resetByCommand();
    }
    deniedSinceBoot |= picture.deniesByDefault();
    Ratings ratings = picture.ratings();
    if (ratings != null) {
      unattended = deniedSinceBoot ? Amperes.ZERO : requireNonNull(ratings.maximum());
    }
    agenda.wish(wishes, now);
    converse(now);
  }

  @Override
  public Handover.@Nullable Trace trace() {
    return picture.stage() == Stage.UNKNOWN
        ? null
        : new Handover.Trace(null, null, picture.isMarked(), false);
  }

  @Override
  public Finding takeOver(Handover left, Moment now) {
    if (halted || !picture.faults().isEmpty()) {
      return Finding.FAULTED;
    }
    Finding finding = picture.compareWith(left);
    if (finding instanceof Finding.NotYet && contact.isOpen()) {
      converse(now);
    }
    return finding;
  }

  private void converse(Moment now) {
    if (conversation.isFree(agenda.isPressing(), now)) {
      Question next = agenda.next(() -> outOfTurn(now), now);
      if (next != null) {
        conversation.ask(next, now);
      }
    }
  }

  private @Nullable Question outOfTurn(Moment now) {
    if (resetAt != null && picture.stage() != stageAtReset) {
      // It has worked, though its banner was lost.
      resetsLeft = 0;
    }
    if (resetsLeft > 0 && now.isAtLeast(BOOT_DUE_WITHIN, resetAt)) {
      resetsLeft--;
      resetAt = now;
      stageAtReset = picture.stage();
      return new Question("reset!", "reset", false, reply -> {});
    }
    return raw.next();
  }

  @Override
  public boolean isSending() {
    // After a reset the board holds its whole limit again, until it is told otherwise.
    return identified && (!agenda.isSettled() || resetsLeft > 0);
  }

  @Override
  public void reboot(Moment now) {
    if (link.hasResetLine()) {
      link.pulseReset();
    } else {
      resetByCommand();
    }
  }

  @Override
  public void resetEnded(@Nullable String failure, Moment now) {
    if (failure != null) {
      resetByCommand();
    }
  }

  private void resetByCommand() {
    resetsLeft = RESET_TRIES;
    resetAt = null;
  }

  @Override
  public void send(BoardMessage message, Consumer<Answer> reply) throws BadFrameException {
    String line = LineProtocol.request(message);
    if (!contact.isOpen()) {
      throw new BadFrameException("the link is down");
    }
    raw.add(line, reply);
  }

  @Override
  public void cutPower() {
    String withdrawal =
        agenda.isAllocationWithdrawn() ? "" : Conversation.BREATHER + "smaxcur=0\r\n";
    link.send(LineProtocol.frame(withdrawal + Conversation.BREATHER + "ssr~"));
  }

  @Override
  public Amperes unattendedCurrent() {
    return unattended;
  }

  @Override
  public Diagnostics diagnostics() {
    return new Diagnostics(
        new Identity(identified ? LineProtocol.LINES.name() : null, picture.firmware()),
        badFrames,
        reboots);
  }
}
