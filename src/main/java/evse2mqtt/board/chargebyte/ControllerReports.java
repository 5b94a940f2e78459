package evse2mqtt.board.chargebyte;

import evse2mqtt.charging.Fault;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.mcs.McsFacts;
import evse2mqtt.charging.mcs.McsFacts.ChargeEnable;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the controller has reported since it last started. */
final class ControllerReports {
  private static final List<ChargeEnable> CE_STATES =
      List.of(
          ChargeEnable.UNKNOWN,
          ChargeEnable.A,
          ChargeEnable.B0,
          ChargeEnable.B,
          ChargeEnable.C,
          ChargeEnable.E,
          ChargeEnable.EC);
  private static final int ID_UNKNOWN = 0;
  private static final int ID_NOT_CONNECTED = 1;
  private static final int ID_CONNECTED = 2;
  private static final int NORMAL = 0;
  private static final int SAFE = 1;

  /** After a start every channel reads 0.0 °C, and its filter then takes a while to catch up. */
  private static final Duration MEASURED_BY = Duration.ofSeconds(2);

  private static final Duration STALE_AFTER = Duration.ofMillis(1500);

  /** Enough for any real failure, and a bound for a board that talks nonsense. */
  private static final int MAX_ERRORS = 32;

  private final Map<String, Fault> latched = new LinkedHashMap<>();

  /** They stand until the restarted board has had the time to find them again. */
  private final Map<String, Fault> latchedBefore = new LinkedHashMap<>();

  /** Each is told just once, and the block cannot be changed while the bridge holds the port. */
  private final Map<String, Fault> parameterErrors = new LinkedHashMap<>();

  /** They wait for the next state, so that its reason, which is easier to read, comes first. */
  private final Map<String, Fault> newErrors = new LinkedHashMap<>();

  private boolean awaitingStart;
  private ChargeEnable line = ChargeEnable.UNKNOWN;
  private @Nullable Boolean inserted;
  private boolean uncertain;
  private @Nullable Moment startedAt;
  private @Nullable MeterReading temperatures;

  /** The first state after init is all zero. */
  static boolean showsStart(Packet packet) {
    return packet.id() == Layouts.CHARGE_STATE && packet.data() == 0;
  }

  /** Whether the board's own switch on the Charge Enable line is closed. */
  static boolean showsReady(Packet state) {
    int ce = Layouts.CE_STATE.of(state.data());
    return ce == CE_STATES.indexOf(ChargeEnable.B) || ce == CE_STATES.indexOf(ChargeEnable.C);
  }

  /** True unless the packet is an error message that is known already. */
  boolean hear(Packet packet, Moment now) {
    if (showsStart(packet)) {
      endLife();
      awaitingStart = false;
      startedAt = now;
    }
    boolean aboutBlock =
        packet.id() == Layouts.ERROR
            && Layouts.ERROR_MODULE.of(packet.data()) == ErrorNames.PARAMETER_MODULE;
    if (awaitingStart && !aboutBlock) {
      // Its last life, in which it may well time out because the bridge waits for the reset.
      return false;
    }
    switch (packet.id()) {
      case Layouts.CHARGE_STATE -> state(packet.data());
      case Layouts.TEMPERATURES -> measured(packet.data(), now);
      case Layouts.ERROR -> {
        return error(packet.data());
      }
      default -> {}
    }
    return true;
  }

  private void state(long data) {
    int ce = Layouts.CE_STATE.of(data);
    int id = Layouts.ID_STATE.of(data);
    int reason = Layouts.STOP_REASON.of(data);
    int safeState = Layouts.SAFE_STATE.of(data);
    line = ce < CE_STATES.size() ? CE_STATES.get(ce) : ChargeEnable.INVALID;
    inserted =
        switch (id) {
          case ID_CONNECTED -> true;
          case ID_NOT_CONNECTED -> false;
          default -> null;
        };
    uncertain = safeState != NORMAL && safeState != SAFE && line != ChargeEnable.UNKNOWN;
    // The firmware gives reason 0 or 1 for these two, and not the reasons that are named after
    // them.
    if (safeState == SAFE && line == ChargeEnable.INVALID) {
      latch(ControllerFaults.CE);
    }
    if (safeState == SAFE && inserted == null && id != ID_UNKNOWN) {
      latch(ControllerFaults.ID);
    }
    if (reason != 0 || (safeState == SAFE && latched.isEmpty() && newErrors.isEmpty())) {
      latch(ControllerFaults.ofReason(reason));
    }
    latched.putAll(newErrors);
    newErrors.clear();
  }

  private void measured(long data, Moment now) {
    var celsius = new TreeMap<String, Double>();

    for (int i = 0; i < Layouts.CHANNELS.size(); i++) {
      Layouts.Channel channel = Layouts.CHANNELS.get(i);
      double value = channel.celsius().of(data);
      boolean broken = channel.selfTestFailed().of(data);
      celsius.put("pt1000_" + (i + 1), broken ? Double.NaN : value);
      if (broken) {
        latch(ControllerFaults.sensorBroken(i));
      } else if (channel.chargingStopped().of(data)) {
        latch(ControllerFaults.sensorTooHot(i));
      }
    }
    temperatures = MeterReading.ofTemperatures(Collections.unmodifiableMap(celsius), now);
  }

  private boolean error(long data) {
    int module = Layouts.ERROR_MODULE.of(data);
    Map<String, Fault> errors = module == ErrorNames.PARAMETER_MODULE ? parameterErrors : newErrors;
    String code = ErrorNames.code(module, Layouts.ERROR_REASON.of(data));
    if (!Layouts.ERROR_ACTIVE.of(data)) {
      return Stream.of(errors.remove(code), latched.remove(code)).anyMatch(Objects::nonNull);
    }
    return !errors.containsKey(code)
        && !latched.containsKey(code)
        && errors.size() + latched.size() < MAX_ERRORS
        && errors.put(code, ErrorNames.fault(data)) == null;
  }

  private void latch(Fault fault) {
    latched.putIfAbsent(fault.code(), fault);
  }

  void resetBegun() {
    endLife();
    awaitingStart = true;
  }

  private void endLife() {
    latched.putAll(newErrors);
    newErrors.clear();
    latchedBefore.putAll(latched);
    latched.clear();
    loseSight();
  }

  boolean isAwaitingStart() {
    return awaitingStart;
  }

  /** The board goes on as it was. */
  void resetFailed() {
    awaitingStart = false;
    latched.putAll(latchedBefore);
  }

  /** What is latched stays so, whatever happens unheard. */
  void loseSight() {
    line = ChargeEnable.UNKNOWN;
    inserted = null;
    uncertain = false;
    temperatures = null;
  }

  /**
   * @param more what the driver has found
   */
  McsFacts facts(List<Fault> more, Moment now) {
    var faults = new LinkedHashSet<>(more);
    boolean settled = !awaitingStart && now.isAtLeast(MEASURED_BY, startedAt);
    if (settled) {
      latchedBefore.clear();
    }
    faults.addAll(latchedBefore.values());
    faults.addAll(parameterErrors.values());
    faults.addAll(latched.values());
    if (uncertain) {
      faults.add(ControllerFaults.UNCERTAIN);
    }
    boolean onlyMissedHost =
        settled
            && faults.contains(ControllerFaults.TIMEOUT)
            && faults.stream()
                .allMatch(
                    fault ->
                        fault.equals(ControllerFaults.TIMEOUT)
                            || fault.code().equals(ErrorNames.HOST_OVERDUE));
    boolean fresh = temperatures != null && !now.isAtLeast(STALE_AFTER, temperatures.at());
    return new McsFacts(
        new Vitals(null, null, fresh && settled ? temperatures : null),
        settled ? line : ChargeEnable.UNKNOWN,
        inserted,
        faults,
        onlyMissedHost);
  }
}
