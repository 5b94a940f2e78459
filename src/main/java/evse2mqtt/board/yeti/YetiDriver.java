package evse2mqtt.board.yeti;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.InvalidProtocolBufferException;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Diagnostics;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Driver;
import evse2mqtt.board.Finding;
import evse2mqtt.board.Identity;
import evse2mqtt.board.framing.FrameSplitter;
import evse2mqtt.board.framing.Transmitter;
import evse2mqtt.board.framing.wire.Common;
import evse2mqtt.board.yeti.wire.V2;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Outage;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.ac.AcFacts;
import evse2mqtt.link.Link;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps contact with a Yeti: finds its generation by listening, notices silence and reboots, and
 * leaves the charging itself to a {@link Control}.
 */
final class YetiDriver<W> implements Driver<AcFacts, W> {
  private static final Duration SILENT_AFTER = Duration.ofSeconds(3);

  /** Both generations speak at least every 300 ms, so a longer pause has swallowed something. */
  private static final Duration GAP = Duration.ofMillis(390);

  private static final Duration KEEP_ALIVE_EVERY = Duration.ofSeconds(1);

  /** A board that was just found counts as offline for this long, unless its state comes sooner. */
  private static final Duration STATE_DUE_WITHIN = Duration.ofMillis(2500);

  /** Falling time stamps and the boot message tell of the same boot. */
  private static final Duration SAME_BOOT_WITHIN = Duration.ofMillis(500);

  private static final int STOP_REPEATS = 3;
  private static final Set<String> PERIODIC =
      Set.of(
          "keep_alive",
          "power_meter",
          "telemetry",
          "state_update",
          "debug_update",
          "simulation_feedback");
  private static final Outage LISTENING = Outage.of(Reason.CONNECTING);
  private static final Outage SILENT =
      new Outage(
          Reason.BOARD_SILENT,
          "No Yeti is heard on the link. Check its power, the wiring and the baud rate.");
  private static final Outage NO_MODES =
      new Outage(
          Reason.WRONG_FIRMWARE,
          "This Yeti has firmware 2.x, which has no control modes. Remove control_mode.");

  private static final Outage NO_TELEMETRY =
      new Outage(
          Reason.WRONG_FIRMWARE,
          "This board sends no telemetry, as every Yeti 2.x does. If it is an ADI kit, set board:"
              + " adi-acevse.");

  private final Link link;
  private final Control.Maker<W> maker;
  private final boolean leftInSession;
  private final Transmitter transmitter;
  private final YetiReset reset;
  private final FrameSplitter splitter = new FrameSplitter();
  private final YetiMeter meter = new YetiMeter();
  private final Uptime uptime = new Uptime();

  private @Nullable Generation generation;

  /** Outlasts a loss of the board, so that it can still be told to stop. */
  private @Nullable Generation lastGeneration;

  private @Nullable Control<W> control;
  private @Nullable YetiIdentity identity;
  private @Nullable Outage outage = LISTENING;

  /** Null while the link is not open. */
  private @Nullable Moment lastHeard;

  private @Nullable Moment foundAt;
  private @Nullable Moment bootedAt;
  private @Nullable Moment keptAliveAt;

  private boolean telemetryHeard;
  private boolean simplifiedMode;

  private boolean reopenWhenSent;
  private long badFrames;
  private long reboots;

  YetiDriver(Link link, Control.Maker<W> maker, Memory memory) {
    leftInSession = memory.hasOpenSession();
    this.link = link;
    this.maker = maker;
    transmitter = new Transmitter(link::send);
    reset = new YetiReset(link, transmitter);
  }

  @Override
  public void linkOpened(Moment now) {
    loseBoard(SILENT.equals(outage) ? SILENT : LISTENING);
    splitter.clear();
    lastHeard = now;
  }

  @Override
  public void linkLost(String cause) {
    loseBoard(new Outage(Reason.LINK_DOWN, cause));
  }

  private void loseBoard(Outage cause) {
    outage = cause;
    generation = null;
    control = null;
    identity = null;
    lastHeard = null;
    reset.boardLost();
    reopenWhenSent = false;
    meter.forgetReading();
    transmitter.clear();
  }

  @Override
  public void receive(byte[] bytes, Moment now, Listener afterEach) {
    for (byte[] frame : splitter.split(bytes)) {
      try {
        YetiReceiver.Heard heard =
            YetiReceiver.read(frame, requireNonNullElse(generation, Generation.V2));
        if (lastHeard != null) {
          take(heard, now);
          afterEach.heard(
              heard.message(), PERIODIC.contains(String.valueOf(heard.message().name())));
        }
      } catch (BadFrameException | InvalidProtocolBufferException e) {
        badFrames++;
        if (control != null) {
          control.frameLost();
        }
      }
    }
  }

  private void take(YetiReceiver.Heard heard, Moment now) throws InvalidProtocolBufferException {
    if (heard.generation() != null && heard.generation() != generation) {
      generation = heard.generation();
      lastGeneration = generation;
      foundAt = now;
      takeControl(false);
    }
    String name = String.valueOf(heard.message().name());
    telemetryHeard |= name.equals("telemetry");
    if (name.equals("keep_alive")) {
      // The same field in both generations.
      Common.BoardKeepAlive alive = V2.FromBoard.parseFrom(heard.payload()).getKeepAlive();
      identity = YetiIdentity.of(alive);
      if (uptime.showsReboot(alive.getTimeStamp(), now)) {
        rebooted(now);
      }
    }
    if (generation == null) {
      return;
    }
    if (control != null && now.isAtLeast(GAP, lastHeard)) {
      control.frameLost();
    }
    lastHeard = now;
    if (name.equals("reset") || name.equals("reset_done")) {
      rebooted(now);
    } else if (name.equals("power_meter") && identity != null) {
      // Only after a keep-alive, which tells whether the counter has started again.
      meter.read(Dialect.of(generation).meter(heard.payload()), now);
    } else if (control != null) {
      control.hear(heard.payload(), now);
    }
  }

  private void rebooted(Moment now) {
    // A boot before the board was ever under control is no news.
    if (now.isAtLeast(SAME_BOOT_WITHIN, bootedAt) && outage == null) {
      reboots++;
    }
    bootedAt = now;
    reset.boardBooted();
    meter.boardRebooted();
    takeControl(true);
  }

  private void takeControl(boolean justBooted) {
    if (generation == null) {
      return;
    }
    transmitter.clear();
    // A delimiter flushes whatever half of a frame the board may hold.
    link.send(new byte[1]);
    control = maker.make(generation, justBooted, transmitter);
    if (control == null) {
      outage = NO_MODES;
      sendStop(generation);
    }
  }

  private void sendStop(Generation to) {
    for (int i = 0; i < STOP_REPEATS; i++) {
      Dialect.of(to).cutPower().forEach(transmitter::sendOnce);
    }
  }

  @Override
  public AcFacts facts(Moment now) {
    if (lastHeard != null && now.isAtLeast(SILENT_AFTER, lastHeard)) {
      fallSilent();
    }
    if (generation == Generation.V2 && control != null && !telemetryHeard) {
      outage =
          now.isAtLeast(STATE_DUE_WITHIN, foundAt)
              ? NO_TELEMETRY
              : requireNonNullElse(outage, LISTENING);
    } else if (control != null) {
      AcFacts facts = control.facts(vitals(now), now);
      simplifiedMode = facts.simplifiedMode();
      boolean known = identity != null && facts.activity() != AcFacts.Activity.STARTING;
      if (known || now.isAtLeast(STATE_DUE_WITHIN, foundAt)) {
        outage = null;
      }
      return outage == null ? facts : AcFacts.unknown(Vitals.offline(outage), facts.faults());
    }
    return AcFacts.unknown(Vitals.offline(requireNonNull(outage)), Set.of());
  }

  private Vitals vitals(Moment now) {
    return new Vitals(null, identity == null ? null : identity.ratings(), meter.reading(now));
  }

  /** Only the board's transmit wire may be broken, so every silent spell ends with a stop. */
  private void fallSilent() {
    loseBoard(SILENT);
    possibleGenerations().forEach(this::sendStop);
    reopenWhenSent = true;
  }

  @Override
  public void carryOut(W wishes, Moment now) {
    if (control != null && generation != null && now.isAtLeast(KEEP_ALIVE_EVERY, keptAliveAt)) {
      keptAliveAt = now;
      transmitter.sendOnce(
          Dialect.of(generation)
              .keepAlive((int) TimeUnit.NANOSECONDS.toMillis(now.monotonicNanos())));
    }
    reset.pursue(generation, now);
    if (reopenWhenSent && !transmitter.isSending()) {
      reopenWhenSent = false;
      link.reopen();
    }
    transmitter.transmit(control == null ? List.of() : control.carryOut(wishes, now), now);
  }

  @Override
  public Handover.@Nullable Trace trace() {
    return identity == null
        ? null
        : new Handover.Trace(uptime.millis(), meter.counterWh(), false, simplifiedMode);
  }

  @Override
  public Finding takeOver(Handover left, Moment now) {
    boolean ranOn =
        uptime.millis() >= requireNonNullElse(left.trace().clock(), 0L)
            && Finding.outlasts(uptime.millis(), left.age());
    if (bootedAt != null || (identity != null && !ranOn)) {
      return Finding.REBOOTED;
    }
    if (control == null) {
      return Finding.NOT_YET;
    }
    AcFacts facts = control.facts(vitals(now), now);
    if (!facts.faults().isEmpty()) {
      return Finding.FAULTED;
    }
    if (facts.vitals().meter() == null || !control.hasHeardEnough(facts)) {
      return Finding.NOT_YET;
    }
    if (facts.pilot() == Pilot.A) {
      // The rules must see the empty bay now, or the next car could slip into the session.
      outage = null;
    }
    Handover.StandingOffer offer = Pilot.showsCar(facts.pilot()) ? left.offer() : null;
    if (offer != null && !control.showsOffer()) {
      return new Finding.Changed("the offer has ended, so this may be another car");
    }
    if (offer != null) {
      control.resume(offer, left.trace().simplifiedMode());
    }
    return new Finding.Same(offer != null, meter.countedSince(left.trace().counterWh()));
  }

  @Override
  public boolean isSending() {
    return transmitter.isSending() || reset.isUnderWay();
  }

  @Override
  public Duration longestRest(Moment now) {
    return transmitter.longestRest(now);
  }

  @Override
  public void reboot(Moment now) {
    reset.begin(generation, now);
  }

  @Override
  public void resetEnded(@Nullable String failure, Moment now) {
    reset.pulseEnded(failure != null, generation, now);
  }

  @Override
  public void send(BoardMessage message, Consumer<Answer> reply) throws BadFrameException {
    if (generation == null) {
      throw new BadFrameException("the board has not been heard, so its protocol is not known");
    }
    transmitter.sendRaw(generation.protocol().encode(message, Direction.TO_BOARD));
    reply.accept(BoardMessage.ON_ITS_WAY);
  }

  @Override
  public void cutPower() {
    for (Generation possible : possibleGenerations()) {
      Dialect.of(possible).cutPower().forEach(transmitter::sendUnpaced);
    }
  }

  /** The last run's charge may go on unheard. Each generation ignores the other's stop. */
  private List<Generation> possibleGenerations() {
    if (lastGeneration != null) {
      return List.of(lastGeneration);
    }
    return leftInSession ? List.of(Generation.values()) : List.of();
  }

  @Override
  public @Nullable Double residualCurrentMa() {
    return control == null ? null : control.residualCurrentMa();
  }

  @Override
  public Amperes unattendedCurrent() {
    return lastGeneration == Generation.V2 ? Amperes.ZERO : YetiIdentity.HARDWARE_MAXIMUM;
  }

  @Override
  public Diagnostics diagnostics() {
    return new Diagnostics(
        new Identity(
            generation == null ? null : generation.protocol().name(),
            identity == null ? null : identity.firmware()),
        badFrames,
        reboots);
  }
}
