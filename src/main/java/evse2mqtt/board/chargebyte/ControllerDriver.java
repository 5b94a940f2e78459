package evse2mqtt.board.chargebyte;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.Beat;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Contact;
import evse2mqtt.board.Diagnostics;
import evse2mqtt.board.Driver;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Outage;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.mcs.McsFacts;
import evse2mqtt.charging.mcs.McsFacts.ChargeEnable;
import evse2mqtt.charging.mcs.McsWishes;
import evse2mqtt.link.Link;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Feeds the controller's watchdog with Ready or NotReady, and resets it when told to. */
final class ControllerDriver implements Driver<McsFacts, McsWishes> {
  private static final Duration CONTROL_EVERY = Duration.ofMillis(100);
  private static final Duration SILENT_AFTER = Duration.ofMillis(1500);
  private static final Duration QUIET_AFTER_RESET = Duration.ofMillis(300);

  /** The board queues seven frames, and handles one every 4 ms. */
  private static final Duration BETWEEN_EXTRA_FRAMES = Duration.ofMillis(10);

  private static final Duration START_DUE_WITHIN = Duration.ofMillis(1400);
  private static final int RESET_TRIES = 3;
  private static final int MAX_WAITING = 16;

  /** Never 2, "EmergencyStop": the firmware ignores it, and stays Ready. */
  private static final Packet NOT_READY =
      new Packet(Layouts.CHARGE_CONTROL, Layouts.CCS_READY.holding(0));

  private static final Packet READY =
      new Packet(Layouts.CHARGE_CONTROL, Layouts.CCS_READY.holding(1));

  /** A new driver believes nothing until it has heard the board start. */
  private static final List<byte[]> RECAP = List.of(new Packet(Layouts.CHARGE_STATE, 0).frame());

  private final Link link;
  private final Beat beat = new Beat(CONTROL_EVERY);
  private final Contact contact = new Contact("safety controller", SILENT_AFTER);
  private final PacketSplitter splitter = new PacketSplitter();
  private final PacketProtocol.Reader reader = new PacketProtocol.Reader();
  private final Queue<Packet> raw = new ArrayDeque<>();

  private final ControllerReports reports = new ControllerReports();
  private Inquiries inquiries = new Inquiries();

  /** It has timed out since its last host, and tells of a bad parameter block only as it starts. */
  private boolean resetOwed = true;

  private int resetsLeft = RESET_TRIES;
  private boolean known;
  private boolean pulsing;
  private @Nullable Moment releasedAt;
  private @Nullable Fault resetFailure;
  private @Nullable Packet lastState;
  private @Nullable Moment stateAt;
  private @Nullable Packet control;
  private @Nullable Moment extraAt;
  private long reboots;

  ControllerDriver(Link link) {
    this.link = link;
  }

  @Override
  public void linkOpened(Moment now) {
    contact.opened(now);
    splitter.clear();
    loseBoard();
  }

  @Override
  public void linkLost(String cause) {
    resetOwed |= reports.isAwaitingStart();
    contact.lost(cause);
    loseBoard();
  }

  private void loseBoard() {
    known = false;
    reports.loseSight();
    inquiries = new Inquiries();
    raw.clear();
  }

  @Override
  public void receive(byte[] bytes, Moment now, Listener afterEach) {
    for (Packet packet : splitter.split(bytes)) {
      if (contact.isOpen()) {
        afterEach.heard(reader.describe(packet), !take(packet, now));
      }
    }
  }

  /** True if the packet is news. */
  private boolean take(Packet packet, Moment now) {
    contact.heard(now);
    inquiries.hear(packet);
    if (reports.isAwaitingStart() && ControllerReports.showsStart(packet)) {
      resetFailure = null;
    }
    boolean news = reports.hear(packet, now) && packet.id() != Layouts.TEMPERATURES;
    if (packet.id() == Layouts.CHARGE_STATE) {
      news = !packet.equals(lastState);
      // A boot before the board was ever under control is no news.
      reboots += news && known && ControllerReports.showsStart(packet) ? 1 : 0;

      lastState = packet;
      stateAt = now;
    }
    return news;
  }

  @Override
  public McsFacts facts(Moment now) {
    if (isInReset(now)) {
      contact.excuse(now);
      stateAt = now;
    }
    if (contact.fallsSilent(now)) {
      loseBoard();
      link.reopen();
    } else if (now.isAtLeast(SILENT_AFTER, stateAt)) {
      reports.loseSight();
    }
    McsFacts facts = reports.facts(resetFailure == null ? List.of() : List.of(resetFailure), now);
    known |= contact.isOnline() && facts.line() != ChargeEnable.UNKNOWN;
    Outage outage = contact.isOnline() ? inquiries.objection() : contact.outage();
    if (outage != null || !known) {
      return McsFacts.unknown(
          Vitals.offline(requireNonNullElse(outage, Outage.of(Reason.CONNECTING))), facts.faults());
    }
    return facts;
  }

  private boolean isInReset(Moment now) {
    return pulsing || !now.isAtLeast(QUIET_AFTER_RESET, releasedAt);
  }

  @Override
  public void carryOut(McsWishes wishes, Moment now) {
    if (wishes.reset()) {
      reboot(now);
    }
    pursueReset(now);

    if (!contact.isOpen() || isInReset(now) || mustStarve()) {
      beat.stop();
      return;
    }
    Packet wanted = wishes.ready() ? READY : NOT_READY;
    if (beat.take(now) || !wanted.equals(control)) {
      sendControl(wanted);
    } else if (now.isAtLeast(BETWEEN_EXTRA_FRAMES, extraAt) && inquiries.isFree(now)) {
      sendExtra(now);
    }
  }

  /**
   * If neither NotReady nor a reset opens the switch, the board's own timeout is the last means.
   */
  private boolean mustStarve() {
    return resetFailure != null
        && lastState != null
        && ControllerReports.showsReady(lastState)
        && NOT_READY.equals(control);
  }

  private void sendControl(Packet packet) {
    control = packet;
    link.send(packet.frame());
  }

  private void sendExtra(Moment now) {
    Packet packet = raw.isEmpty() ? inquiries.next() : raw.poll();
    if (packet != null) {
      if (packet.id() == Layouts.INQUIRY) {
        inquiries.asked(packet, now);
      }
      extraAt = now;
      link.send(packet.frame());
    }
  }

  @Override
  public boolean isSending() {
    return !raw.isEmpty();
  }

  @Override
  public @Nullable Moment nextBeat() {
    return beat.next();
  }

  @Override
  public void reboot(Moment now) {
    resetsLeft = RESET_TRIES;
    resetOwed = !pulsing;
  }

  /**
   * Only with the link open, and again if the start was not heard: its errors are told just once.
   */
  private void pursueReset(Moment now) {
    if (!contact.isOpen() || pulsing) {
      return;
    }
    boolean unheard = reports.isAwaitingStart() && now.isAtLeast(START_DUE_WITHIN, releasedAt);
    if (unheard && !resetOwed && resetsLeft <= 0) {
      resetFailed("It was not heard starting. Check the reset setting and the link.");
    } else if (unheard || resetOwed) {
      if (READY.equals(control)) {
        // A reset program may be slow, and nothing is sent until it has ended.
        sendControl(NOT_READY);
      }
      resetOwed = false;
      resetsLeft--;
      pulsing = true;
      reports.resetBegun();
      link.pulseReset();
    }
  }

  @Override
  public void resetEnded(@Nullable String failure, Moment now) {
    pulsing = false;
    if (failure == null) {
      releasedAt = now;
      lastState = null;
    } else {
      resetFailed(failure);
    }
  }

  private void resetFailed(String why) {
    reports.resetFailed();
    resetFailure =
        ControllerFaults.latched(
            ControllerFaults.RESET_FAILED.code(),
            ControllerFaults.RESET_FAILED.message() + " " + why);
  }

  @Override
  public void send(BoardMessage message, Consumer<Answer> reply) throws BadFrameException {
    Packet packet = PacketProtocol.packet(message);
    if (packet.id() != Layouts.CHARGE_CONTROL && packet.id() != Layouts.INQUIRY) {
      throw new BadFrameException("this board takes only ChargeControl2 and Inquiry");
    }
    if (!contact.isOpen()) {
      throw new BadFrameException("the link is down");
    }
    if (raw.size() >= MAX_WAITING) {
      throw new BadFrameException("too many messages are waiting for the wire");
    }
    raw.add(packet);
    reply.accept(BoardMessage.ON_ITS_WAY);
  }

  /** Twice, because half a frame in the board's receiver destroys the next one. */
  @Override
  public void cutPower() {
    link.send(NOT_READY.frame());
    link.send(NOT_READY.frame());
  }

  @Override
  public Diagnostics diagnostics() {
    return new Diagnostics(
        inquiries.identity(contact.isOnline() ? PacketProtocol.PACKETS.name() : null),
        splitter.damagedRuns(),
        reboots);
  }

  @Override
  public List<byte[]> recap() {
    return RECAP;
  }
}
