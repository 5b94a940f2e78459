package evse2mqtt.board.advantics;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.board.advantics.wire.Telegram;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.dc.DcWishes;
import evse2mqtt.charging.dc.DcWishes.Ceilings;
import evse2mqtt.charging.dc.DcWishes.Flags;
import evse2mqtt.charging.dc.DcWishes.Verdict;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.link.can.CanFrame;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The frames to one pistol. Nothing is acknowledged, and a controller that reboots forgets, so each
 * goes out on a change and then again and again.
 */
final class HostFrames {
  private static final Duration REPEAT_EVERY = Duration.ofMillis(200);
  private static final Duration BETWEEN_LIMITS = Duration.ofMillis(100);
  private static final Duration OUTPUTS_EVERY = Duration.ofSeconds(1);

  /** A limit of 0 means the controller's own maximum. */
  private static final double LEAST_A = 0.1;

  /** A lower temperature would be read as "no sensor". */
  private static final double COLDEST_C = -39;

  /** One message, and when it was last sent. */
  private final class Slot<T> {
    private final Function<T, Telegram> wording;
    private @Nullable T wish;
    private @Nullable Telegram message;
    private @Nullable CanFrame frame;
    private @Nullable Moment sentAt;

    Slot(Function<T, Telegram> wording) {
      this.wording = wording;
    }

    /** True if this is what the controller was last sent. */
    boolean offer(T next, Duration spacing, Duration repeat, Moment now) {
      if (message == null || !next.equals(wish)) {
        wish = next;
        message = wording.apply(next);
      }
      if (now.isAtLeast(message.frame().equals(frame) ? repeat : spacing, sentAt)) {
        frame = message.frame();
        sentAt = now;
        send(message);
      }
      return message.frame().equals(frame);
    }
  }

  private final Interface version;
  private final int pistol;
  private final Consumer<byte[]> wire;
  private final Slot<Ceilings> limits = new Slot<>(this::limits);
  private final Slot<Flags> flags = new Slot<>(this::flags);
  private final Slot<Telegram> outputs = new Slot<>(message -> message);
  private boolean parametersDone;
  private boolean enabled;

  HostFrames(Interface version, int pistol, Consumer<byte[]> wire) {
    this.version = version;
    this.pistol = pistol;
    this.wire = wire;
  }

  /**
   * @param status what to report, without System_Enable; null to stay silent
   * @param statusDue otherwise it is sent only if System_Enable changes
   */
  void transmit(
      DcWishes wishes, Supplier<@Nullable Telegram> status, boolean statusDue, Moment now) {
    boolean limitsKnown = limits.offer(wishes.ceilings(), BETWEEN_LIMITS, REPEAT_EVERY, now);
    // The controller passes the limits that it has to the vehicle as soon as it gets either.
    parametersDone = wishes.flags().parametersDone() && (parametersDone || limitsKnown);
    boolean enable = wishes.systemEnable() && (enabled || limitsKnown);
    flags.offer(
        wishes.flags().withParametersDone(parametersDone), Duration.ZERO, REPEAT_EVERY, now);
    Telegram due = statusDue || enable != enabled ? status.get() : null;
    if (due != null) {
      send(due.with("System_Enable", enable));
    }
    enabled = enable;
  }

  void transmitOutputs(@Nullable Telegram message, Moment now) {
    if (message != null) {
      outputs.offer(message, Duration.ZERO, OUTPUTS_EVERY, now);
    }
  }

  void withdrawAll(@Nullable Telegram status) {
    if (status != null) {
      send(status);
    }
    send(flags(Flags.CLEAR));
  }

  /**
   * @param reading null on AC, where only System_Enable counts
   * @param insulationKohm null is sent as 0, which fails every test
   */
  Telegram status(Feedback.@Nullable Reading reading, @Nullable Double insulationKohm) {
    Telegram status = version.blank("Power_Modules_Status", pistol);
    if (reading == null) {
      return status;
    }
    status =
        status
            .with("Present_Voltage", reading.voltageV())
            .with("Present_Current", reading.currentA())
            .with("Insulation_Resistance", requireNonNullElse(insulationKohm, 0.0));
    return reading.temperatureC() == null
        ? status
        : status.with("Power_Modules_Temperature", Math.max(COLDEST_C, reading.temperatureC()));
  }

  private Telegram limits(Ceilings ceilings) {
    double voltageV = requireNonNullElse(ceilings.voltageV(), 0.0);
    double chargeA = Math.max(LEAST_A, ceilings.charge().value());
    if (version == Interface.V2) {
      return version
          .blank("Power_Modules_Limits", pistol)
          .with("Maximum_Voltage", voltageV)
          .with("Maximum_Current", chargeA);
    }
    return version
        .blank("DC_Power_Parameters", pistol)
        .with("Maximum_Voltage", voltageV)
        .with("Maximum_Charge_Current", chargeA)
        .with("Maximum_Discharge_Current", Math.max(LEAST_A, ceilings.discharge().value()));
  }

  private Telegram flags(Flags wished) {
    return version
        .blank("Sequence_Control", pistol)
        .with("Start_Charge_Authorisation", wished.mayStart())
        .with("CHAdeMO_Start_Button", wished.startButton())
        .with("CCS_Authorisation_Done", wished.verdict() != Verdict.PENDING)
        .with("CCS_Authorisation_Valid", wished.verdict() == Verdict.VALID)
        .with("Charge_Parameters_Done", wished.parametersDone())
        .with("User_Stop_Button", wished.stopButton());
  }

  private void send(Telegram message) {
    wire.accept(message.frame().toRecord());
  }
}
