package evse2mqtt.board.advantics;

import static java.util.Objects.requireNonNull;

import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.Beat;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Contact;
import evse2mqtt.board.ControllerData;
import evse2mqtt.board.Diagnostics;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Driver;
import evse2mqtt.board.Identity;
import evse2mqtt.board.advantics.wire.CanProtocol;
import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.board.advantics.wire.Telegram;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Outage;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.dc.DcFacts;
import evse2mqtt.charging.dc.DcWishes;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Phase;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.link.Link;
import evse2mqtt.link.can.CanFrame;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pistol: finds its version by listening, keeps the deadlines, and feeds the power stage. */
final class AdvanticsDriver implements Driver<DcFacts, DcWishes> {
  private static final Duration BEAT = Duration.ofMillis(100);
  private static final Duration OFFLINE_AFTER_TIMEOUT = Duration.ofSeconds(1);
  private static final Duration CATCH_UP = Duration.ofMillis(50);
  private static final Interface[] VERSIONS = Interface.values();
  private static final String STATUS = "Advantics_Controller_Status";
  private static final Outage VERSION_3_0 =
      new Outage(
          Reason.WRONG_FIRMWARE,
          "The controller speaks interface version 3.0, which is not supported. Update it, or set"
              + " its charger_type to Advantics_Generic_DC_v2.");

  /** These carry measurements or setpoints, so a new value is no news. */
  private static final Set<String> STREAMS =
      Set.of(
          "Charging_Loop",
          "DC_Power_Control",
          "Precharge",
          "EV_Information_Voltages",
          "Insulation_Monitor_Status",
          "OCPP_Control");

  /** These are news each time, even with the same content as the last. */
  private static final Set<String> ONE_OFFS =
      Set.of("Charge_Status_Change", "Charge_Session_Finished");

  /** Most frames repeat the last of their kind, and need not be described again. */
  private record Described(CanFrame frame, BoardMessage message) {}

  private final Link link;
  private final PistolOptions options;
  private final Beat beat = new Beat(BEAT);
  private final Contact contact;
  private final SequenceReports sequence = new SequenceReports();
  private final Housekeeping housekeeping = new Housekeeping();
  private final @Nullable StageReports stage;
  private final Map<String, Described> lastFrames = new HashMap<>();

  /** Outlasts a loss of the controller, so that it can still be told to stop. */
  private @Nullable Interface version;

  private @Nullable HostFrames host;
  private @Nullable Moment statusAt;
  private @Nullable Moment catchingUpSince;
  private boolean version30;
  private boolean everRunning;
  private @Nullable Moment steppedAt;
  private @Nullable Setpoint setpoint;
  private boolean setpointDue;
  private long badFrames;
  private long reboots;

  AdvanticsDriver(Link link, PistolOptions options) {
    this.link = link;
    this.options = options;
    contact =
        new Contact(
            "Advantics controller with pistol " + options.pistol(),
            "Check its power, the pistol index, the bit rate and the termination.",
            options.controllerTimeout().plus(OFFLINE_AFTER_TIMEOUT));
    stage = options.feedbackTimeout() == null ? null : new StageReports(options.feedbackTimeout());
  }

  @Override
  public void linkOpened(Moment now) {
    contact.opened(now);
    loseSight();
  }

  @Override
  public void linkLost(String cause) {
    contact.lost(cause);
    loseSight();
  }

  private void loseSight() {
    statusAt = null;
    sequence.loseSight();
    housekeeping.loseSight();
    lastFrames.clear();
  }

  @Override
  public void receive(byte[] bytes, Moment now, Listener afterEach) {
    for (CanFrame frame : CanFrame.fromRecords(bytes)) {
      if (Telegram.pistolOf(frame) != options.pistol() || !contact.isOpen()) {
        continue;
      }
      try {
        version30 |= Interface.showsVersion30(frame);
        Telegram message = read(frame);
        if (message != null && message.layout().isFromController()) {
          take(message, now);
          tell(afterEach, message);
        }
      } catch (BadFrameException e) {
        badFrames++;
      }
    }
  }

  private void tell(Listener listener, Telegram message) {
    Described last = lastFrames.get(message.name());
    if (last != null && last.frame().equals(message.frame())) {
      listener.heard(last.message(), !ONE_OFFS.contains(message.name()));
    } else {
      BoardMessage described = CanProtocol.describe(message);
      lastFrames.put(message.name(), new Described(message.frame(), described));
      listener.heard(described, STREAMS.contains(message.name()));
    }
  }

  /** There is no negotiation. The identifier of the status tells the version. */
  private @Nullable Telegram read(CanFrame frame) throws BadFrameException {
    for (Interface candidate : VERSIONS) {
      Telegram message = candidate.read(frame);
      if (message != null && candidate != version && message.name().equals(STATUS)) {
        version = candidate;
        host = new HostFrames(candidate, options.pistol(), link::send);
        version30 = false;
        loseSight();
      }
      if (message != null) {
        return candidate == version ? message : null;
      }
    }
    return null;
  }

  private void take(Telegram message, Moment now) {
    Phase before = sequence.phase();
    boolean status = message.name().equals(STATUS);
    if (status) {
      contact.heard(now);
      statusAt = now;
      catchingUpSince = null;
    }
    if (statusAt != null) {
      sequence.hear(message, now);
      housekeeping.hear(message, now);
    }
    if (status && sequence.phase() == Phase.INITIALISING && before != Phase.INITIALISING) {
      // A boot before the controller was ever heard is no news. It may have brought an update.
      reboots += everRunning ? 1 : 0;
      version30 = false;
    }
    everRunning |= sequence.phase() != Phase.INITIALISING && sequence.phase() != Phase.UNKNOWN;
  }

  @Override
  public void feedback(Feedback feedback, Moment now) {
    if (stage != null) {
      stage.hear(feedback, now);
    }
  }

  @Override
  public DcFacts facts(Moment now) {
    if (contact.fallsSilent(now)) {
      loseSight();
      link.reopen();
    }
    Outage outage = version30 && contact.isOnline() ? VERSION_3_0 : contact.outage();
    Vitals vitals =
        outage != null
            ? Vitals.offline(outage)
            : new Vitals(
                null,
                stage == null ? options.ratings() : stage.within(options.ratings()),
                meter(now));
    return new DcFacts(
        vitals,
        outage != null ? Phase.UNKNOWN : sequence.phase(),
        isOverdue(now),
        sequence.pilot(now),
        sequence.vehicle().visitor(now),
        sequence.demand(),
        stage == null ? DcFacts.Stage.UNHEARD : stage.facts(now),
        sequence.faults(now));
  }

  /**
   * If the bridge itself was held up, the status may be waiting unread. It gets one moment to show.
   */
  private boolean isOverdue(Moment now) {
    if (catchingUpSince == null && steppedAt != null && now.isAtLeast(BEAT, steppedAt)) {
      catchingUpSince = now;
    }
    return now.isAtLeast(options.controllerTimeout(), statusAt)
        && now.isAtLeast(CATCH_UP, catchingUpSince);
  }

  private @Nullable MeterReading meter(Moment now) {
    Map<String, Double> temperatures = housekeeping.temperaturesC();
    return stage == null
        ? MeterReading.ofTemperatures(temperatures, now)
        : stage.meter(temperatures, now);
  }

  @Override
  public void carryOut(DcWishes wishes, Moment now) {
    steppedAt = now;
    boolean due = beat.take(now);
    Setpoint next = wishes.setpoint();
    if (next != null) {
      setpointDue |=
          due
              || setpoint == null
              || next.mode() != setpoint.mode()
              || next.contactorsClosed() != setpoint.contactorsClosed();
      setpoint = next;
    }
    if (host != null && version != null && contact.isOpen()) {
      HostFrames frames = host;
      frames.transmit(wishes, () -> status(frames, now), due && !wishes.trip(), now);
      frames.transmitOutputs(housekeeping.outputs(version, options.pistol()), now);
    }
  }

  /**
   * The controller unlocks the plug by this voltage, so it is never made up: once the feedback is
   * stale it is the last that was measured. Null if the output may be live and was never measured.
   */
  private @Nullable Telegram status(HostFrames frames, Moment now) {
    if (stage == null) {
      return frames.status(null, null);
    }
    Feedback.Reading last = stage.last();
    if (last == null) {
      return sequence.phase().isIdle() || sequence.phase() == Phase.INITIALISING
          ? frames.status(null, null)
          : null;
    }
    Double insulation =
        last.insulationKohm() != null ? last.insulationKohm() : housekeeping.insulationKohm(now);
    return frames.status(last, stage.fresh(now) == null ? null : insulation);
  }

  @Override
  public @Nullable Setpoint takeSetpoint() {
    Setpoint due = setpointDue ? setpoint : null;
    setpointDue = false;
    return due;
  }

  @Override
  public boolean isSending() {
    return false;
  }

  /** Both watchdogs must bite on time, and not at whatever step comes next. */
  @Override
  public @Nullable Moment nextBeat() {
    Moment next = beat.next();
    for (Moment deadline :
        new Moment[] {
          statusAt == null ? null : statusAt.plus(options.controllerTimeout()),
          stage == null ? null : stage.freshUntil()
        }) {
      if (next != null
          && deadline != null
          && steppedAt != null
          && deadline.isAfter(steppedAt)
          && next.isAfter(deadline)) {
        next = deadline;
      }
    }
    return next;
  }

  @Override
  public void reboot(Moment now) {
    link.pulseReset();
  }

  @Override
  public void resetEnded(@Nullable String failure, Moment now) {
    // There is no command to fall back on, and the failure has been logged.
  }

  @Override
  public Answer setOutput(String output, int percent) {
    return version == null || !contact.isOnline()
        ? Answer.refused("offline", requireNonNull(contact.outage()).message())
        : housekeeping.setOutput(version, output, percent);
  }

  @Override
  public void send(BoardMessage message, Consumer<Answer> reply) throws BadFrameException {
    if (version == null || !contact.isOpen()) {
      throw new BadFrameException("the controller has not been heard, so its version is not known");
    }
    link.send(new CanProtocol(version, options.pistol()).encode(message, Direction.TO_BOARD));
    reply.accept(BoardMessage.ON_ITS_WAY);
  }

  @Override
  public void cutPower() {
    if (setpoint != null) {
      setpoint = new Setpoint(Setpoint.Mode.OFF, 0, 0, false, setpoint.validFor());
      setpointDue = true;
    }
    if (host != null && steppedAt != null) {
      host.withdrawAll(status(host, steppedAt));
    }
  }

  @Override
  public Diagnostics diagnostics() {
    String protocol =
        version == null || !contact.isOnline() || version30 ? null : version.protocolName();
    ControllerData controller = housekeeping.data();
    return new Diagnostics(
        new Identity(protocol, controller.versions().get("EVSE_Controller")),
        badFrames,
        reboots,
        new Diagnostics.Details(sequence.vehicle().data(), controller));
  }
}
