package evse2mqtt.board.adi;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.InvalidProtocolBufferException;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Contact;
import evse2mqtt.board.Diagnostics;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Driver;
import evse2mqtt.board.Finding;
import evse2mqtt.board.Identity;
import evse2mqtt.board.adi.wire.Kit;
import evse2mqtt.board.framing.FrameSplitter;
import evse2mqtt.board.framing.Frames;
import evse2mqtt.board.framing.Transmitter;
import evse2mqtt.board.framing.wire.Common;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Outage;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Ratings;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.ac.AcFacts;
import evse2mqtt.charging.ac.AcFacts.Activity;
import evse2mqtt.charging.ac.PilotWishes;
import evse2mqtt.link.Link;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps contact with the kit, and takes it out of hostless mode whenever it may be in it. */
final class KitDriver<W> implements Driver<AcFacts, W> {
  /** It speaks every 3 s, so one lost keep-alive already makes a gap of 6 s. */
  private static final Duration SILENT_AFTER = Duration.ofSeconds(10);

  /** Whatever has swallowed a keep-alive may have swallowed a report too. */
  private static final Duration KEEP_ALIVE_MISSED_AFTER = Duration.ofSeconds(5);

  private static final Duration BOOT_DUE_WITHIN = Duration.ofSeconds(6);

  /** A board that was just found counts as offline for this long, unless its state comes sooner. */
  private static final Duration STATE_DUE_WITHIN = Duration.ofSeconds(2);

  /** The first bytes of its state, debug and meter messages. */
  private static final Set<Byte> YETI_V1_KEYS = Set.of((byte) 0x0A, (byte) 0x12, (byte) 0x22);

  private static final Outage A_YETI =
      new Outage(
          Reason.WRONG_FIRMWARE,
          "This is a Yeti, not an ADI kit, and it is not under control. Set board: yeti.");

  private static final Amperes LEAST = Amperes.of(6);
  private static final Amperes MOST = Amperes.of(32);
  private static final Amperes IF_UNRATED = Amperes.of(16);

  /** The orders for some wishes; null if the bridge only listens. */
  interface Interpreter<W> {
    @Nullable PilotWishes interpret(W wishes);
  }

  private final Link link;
  private final int phases;
  private final Interpreter<W> interpreter;
  private final Transmitter transmitter;
  private final FrameSplitter splitter = new FrameSplitter();
  private final Contact contact = new Contact("ADI kit", SILENT_AFTER);
  private final KitMeter meter = new KitMeter();

  /** Whether {@code reset} must be true or false is not known, so both are tried in turn. */
  private final Deque<Boolean> softResets = new ArrayDeque<>();

  private KitOrders orders = new KitOrders();
  private @Nullable KitReports reports;
  private Common.@Nullable BoardKeepAlive alive;
  private @Nullable Moment aliveAt;
  private @Nullable Moment foundAt;
  private List<byte[]> recap = List.of();
  private @Nullable Moment yetiHeardAt;
  private boolean known;
  private boolean bootHeard;
  private boolean leaving;

  private @Nullable Moment resetAt;
  private long badFrames;
  private long reboots;

  /**
   * @param phases how many are wired: its relay switches them all
   */
  KitDriver(Link link, int phases, Interpreter<W> interpreter) {
    this.phases = phases;
    this.link = link;
    this.interpreter = interpreter;
    transmitter = new Transmitter(link::send);
  }

  @Override
  public void linkOpened(Moment now) {
    contact.opened(now);
    splitter.clear();
    loseBoard();
    takeControl(KitReports.unknown(now));
  }

  @Override
  public void linkLost(String cause) {
    contact.lost(cause);
    loseBoard();
    reports = null;
    transmitter.clear();
  }

  private void loseBoard() {
    alive = null;
    foundAt = null;
    known = false;
  }

  private void takeControl(KitReports fresh) {
    reports = fresh;
    orders = new KitOrders();
    transmitter.clear();
    // A delimiter flushes whatever half of a frame the board may hold.
    link.send(new byte[1]);
  }

  @Override
  public void receive(byte[] bytes, Moment now, Listener afterEach) {
    for (byte[] frame : splitter.split(bytes)) {
      if (reports == null) {
        return;
      }
      try {
        byte[] payload = Frames.unwrap(frame);
        BoardMessage message = KitProtocol.FRAMES.read(payload, Direction.FROM_BOARD);
        Kit.FromBoard typed = unlessFromAYeti(payload);
        if (typed == null) {
          contact.heard(now);
          yetiHeardAt = now;
        } else if (message.name() != null) {
          take(typed, reports, now);
          recap = typed.hasCpState() ? List.of(Frames.wrap(payload)) : recap;
          afterEach.heard(message, typed.hasKeepAlive() || typed.hasPowerMeter());
        }
      } catch (BadFrameException | InvalidProtocolBufferException e) {
        badFrames++;
        reports.frameLost(now);
      }
    }
  }

  /** Its keep-alive is the same, but firmware 1.x would ignore every stop, and charge on. */
  private static Kit.@Nullable FromBoard unlessFromAYeti(byte[] payload)
      throws InvalidProtocolBufferException {
    if (YETI_V1_KEYS.contains(payload[0])) {
      return null;
    }
    var message = Kit.FromBoard.parseFrom(payload);
    return message.hasTelemetry() ? null : message;
  }

  private void take(Kit.FromBoard message, KitReports current, Moment now) {
    contact.heard(now);
    foundAt = requireNonNullElse(foundAt, now);
    current.hear(message, now);
    if (message.hasRelaisState() && !message.getRelaisState() && orders.permitsPower()) {
      current.openedUnasked(now);
    }
    if (message.hasKeepAlive()) {
      if (alive != null && now.isAtLeast(KEEP_ALIVE_MISSED_AFTER, aliveAt)) {
        current.frameLost(now);
      }
      alive = message.getKeepAlive();
      aliveAt = now;
    } else if (message.hasPowerMeter()) {
      meter.read(message.getPowerMeter(), now);
    } else if (message.hasReset()) {
      // A boot before the board was ever under control is no news.
      reboots += known ? 1 : 0;
      bootHeard = true;
      aliveAt = now;
      resetAt = null;
      softResets.clear();
      meter.boardRebooted();
      takeControl(KitReports.afterBoot(now));
    }
  }

  @Override
  public AcFacts facts(Moment now) {
    if (contact.fallsSilent(now)) {
      loseBoard();
      takeControl(KitReports.unknown(now));
      link.reopen();
    }
    if (reports == null || !contact.isOnline()) {
      return AcFacts.unknown(Vitals.offline(requireNonNull(contact.outage())), Set.of());
    }
    if (!now.isAtLeast(SILENT_AFTER, yetiHeardAt)) {
      return AcFacts.unknown(Vitals.offline(A_YETI), Set.of());
    }
    reports.age(now);
    boolean pilotKnown = reports.pilot() != null;
    known |= (pilotKnown && reports.pilot() != Pilot.F) || now.isAtLeast(STATE_DUE_WITHIN, foundAt);
    if (!known) {
      return AcFacts.unknown(Vitals.offline(Outage.of(Reason.CONNECTING)), reports.flags());
    }
    return new AcFacts(
        new Vitals(
            null, alive == null ? null : ratings(alive), meter.reading(reports.relay(), now)),
        pilotKnown && resetAt == null ? Activity.READY : Activity.STARTING,
        reports.pilot(),
        reports.relay(),
        false,
        phases,
        reports.flags(),
        reports.simplifiedMode());
  }

  /** What the kit really puts there is not known, so a figure that makes no sense is not taken. */
  private static Ratings ratings(Common.BoardKeepAlive alive) {
    Amperes claimed = Amperes.of(alive.getHwcapMaxCurrent());
    Amperes maximum = claimed.isBelow(LEAST) ? IF_UNRATED : claimed.atMost(MOST);
    Amperes minimum = Amperes.of(alive.getHwcapMinCurrent()).atLeast(LEAST);
    return new Ratings(maximum.isBelow(minimum) ? LEAST : minimum, maximum, false);
  }

  @Override
  public void carryOut(W wishes, Moment now) {
    if (resetAt != null && now.isAtLeast(BOOT_DUE_WITHIN, resetAt)) {
      nextSoftReset(now);
    }
    PilotWishes pilotWishes = interpreter.interpret(wishes);
    if (pilotWishes != null && reports != null) {

      transmitter.transmit(
          orders.carryOut(
              pilotWishes, reports, contact.isOnline() && resetAt == null, !leaving, now),
          now);
    }
  }

  @Override
  public Handover.@Nullable Trace trace() {
    return alive == null || reports == null ? null : KitContinuity.trace(alive, meter, reports);
  }

  @Override
  public Finding takeOver(Handover left, Moment now) {
    if (bootHeard) {
      return Finding.REBOOTED;
    }
    if (reports != null && !reports.flags().isEmpty()) {
      return Finding.FAULTED;
    }
    return alive == null || reports == null
        ? Finding.NOT_YET
        : KitContinuity.find(left, alive, meter, reports);
  }

  @Override
  public void leaving() {
    softResets.clear();
    leaving = true;
  }

  @Override
  public boolean isSending() {
    return transmitter.isSending() || resetAt != null || orders.isProbing();
  }

  @Override
  public Duration longestRest(Moment now) {
    return resetAt != null || orders.isProbing()
        ? REST_WHILE_SENDING
        : transmitter.longestRest(now);
  }

  @Override
  public void reboot(Moment now) {
    softResets.clear();
    softResets.addAll(List.of(false, true));
    if (link.hasResetLine()) {
      resetAt = now;
      link.pulseReset();
    } else {
      nextSoftReset(now);
    }
  }

  @Override
  public void resetEnded(@Nullable String failure, Moment now) {
    if (failure != null) {
      nextSoftReset(now);
    } else if (resetAt != null) {
      resetAt = now;
    }
  }

  private void nextSoftReset(Moment now) {
    Boolean value = softResets.poll();
    resetAt = value == null ? null : now;
    if (value != null) {
      transmitter.sendOnce(KitOrders.reset(value));
    }
  }

  @Override
  public void send(BoardMessage message, Consumer<Answer> reply) throws BadFrameException {
    byte[] frame = KitProtocol.FRAMES.encode(message, Direction.TO_BOARD);
    if (!contact.isOpen()) {
      throw new BadFrameException("the link is down");
    }
    transmitter.sendRaw(frame);
    reply.accept(BoardMessage.ON_ITS_WAY);
  }

  @Override
  public void cutPower() {
    KitOrders.CUT_POWER.forEach(transmitter::sendUnpaced);
  }

  @Override
  public Amperes unattendedCurrent() {
    return MOST;
  }

  @Override
  public Diagnostics diagnostics() {
    return new Diagnostics(
        new Identity(
            contact.isOnline() ? KitProtocol.FRAMES.name() : null,
            alive == null ? null : alive.getSwVersionString()),
        badFrames,
        reboots);
  }

  @Override
  public List<byte[]> recap() {
    return recap;
  }
}
