package evse2mqtt.board.advantics;

import evse2mqtt.board.ControllerData;
import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.board.advantics.wire.Signal;
import evse2mqtt.board.advantics.wire.Telegram;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.link.can.CanFrame;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The controller's diagnostics, versions, inputs and outputs. None of them steers a charge. */
final class Housekeeping {
  private static final String MONITOR = "Insulation_Monitor_Status";
  private static final double NO_SENSOR_C = -40;
  private static final int NO_READING = 0xFFFF;
  private static final int FULL_BRIGHTNESS = 100;
  private static final Duration MONITOR_STALE_AFTER = Duration.ofMillis(2500);

  private final Map<String, String> versions = new TreeMap<>();
  private final Map<String, Boolean> inputs = new TreeMap<>();
  private final Map<String, Integer> outputs = new TreeMap<>();
  private final Map<String, Double> temperatures = new TreeMap<>();
  private final Map<String, CanFrame> lastFrames = new HashMap<>();
  private @Nullable List<String> diagnostics;
  private @Nullable List<String> limiting;
  private @Nullable Telegram monitor;
  private @Nullable Moment monitorAt;
  private @Nullable String outputsMessage;
  private ControllerData data = ControllerData.NONE;
  private Map<String, Double> temperaturesC = Map.of();

  void hear(Telegram message, Moment now) {
    if (message.name().equals(MONITOR)) {
      monitorAt = now;
    }
    if (!message.frame().equals(lastFrames.put(message.name(), message.frame()))) {
      read(message);
    }
  }

  private void read(Telegram message) {
    String name = message.name();
    if (name.endsWith("_Inputs")) {
      readInputs(message);
    } else if (name.endsWith("_Version")) {
      String type = message.label(name + "_Type");
      versions.put(
          name.replace("_Version", ""),
          Stream.of("_Major", "_Minor", "_Patch")
                  .map(part -> message.label(name + part))
                  .collect(Collectors.joining("."))
              + (type.equals("None") ? "" : "-" + type));
    } else if (name.equals("Charger_Diagnostic_Status")) {
      diagnostics = setFlags(message);
    } else if (name.equals("Charger_Status_Flags")) {
      limiting = setFlags(message);
    } else if (name.equals(MONITOR)) {
      monitor = message;
    } else {
      return;
    }
    publish();
  }

  private void readInputs(Telegram message) {
    for (Signal signal : message.signals()) {
      double value = message.number(signal.name());
      String key = signal.name().toLowerCase(Locale.ROOT);
      if (signal.width() == 1) {
        inputs.put(key, value != 0);
      } else {
        temperatures.put(key, value == NO_SENSOR_C ? Double.NaN : value);
      }
    }
    // Only its inputs tell which model this is.
    outputsMessage =
        message.name().contains("CUI1") ? null : message.name().replace("_Inputs", "_Outputs");
  }

  private static List<String> setFlags(Telegram message) {
    return message.signals().stream().map(Signal::name).filter(message::isSet).toList();
  }

  /** Copies, since other threads read them. */
  private void publish() {
    temperaturesC = Collections.unmodifiableMap(new TreeMap<>(temperatures));
    data =
        new ControllerData(
            diagnostics,
            limiting,
            monitor == null ? null : monitor.label("Device_Status"),
            new TreeMap<>(versions),
            new TreeMap<>(inputs),
            new TreeMap<>(outputs));
  }

  Answer setOutput(Interface version, String output, int percent) {
    if (outputsMessage == null) {
      return Answer.refused(
          "no_outputs",
          "The controller has not shown itself as an SECC or SPCC, which have outputs.");
    }
    List<Signal> all = version.blank(outputsMessage, 0).signals();
    List<String> names =
        all.stream().map(signal -> signal.name().toLowerCase(Locale.ROOT)).toList();
    if (!names.contains(output)) {
      return Answer.refused(
          "bad_source", "End the topic with the output: " + Kind.oneOf(names) + ".");
    }
    boolean digital = all.get(names.indexOf(output)).width() == 1;
    int value = Math.min(percent, digital ? 1 : FULL_BRIGHTNESS);
    outputs.put(output, value);
    publish();
    return Answer.applied(
        new Answer.Quantity(value), "It takes effect if the controller has it as CAN_Controlled.");
  }

  /** Null until an output has been set, so that one pistol does not undo another's. */
  @Nullable Telegram outputs(Interface version, int pistol) {
    if (outputsMessage == null || outputs.isEmpty()) {
      return null;
    }
    Telegram message = version.blank(outputsMessage, pistol);
    for (Signal signal : message.signals()) {
      message =
          message.with(
              signal.name(), outputs.getOrDefault(signal.name().toLowerCase(Locale.ROOT), 0));
    }
    return message;
  }

  /** What the controller's own monitor reads; null if it has none, or no reading. */
  @Nullable Double insulationKohm(Moment now) {
    return monitor == null
            || now.isAtLeast(MONITOR_STALE_AFTER, monitorAt)
            || monitor.number("Resistance") == NO_READING
        ? null
        : monitor.number("Resistance");
  }

  /** The outputs stay, and are sent again once the model is known. */
  void loseSight() {
    List.of(versions, inputs, temperatures, lastFrames).forEach(Map::clear);
    diagnostics = null;
    limiting = null;
    monitor = null;
    publish();
  }

  Map<String, Double> temperaturesC() {
    return temperaturesC;
  }

  ControllerData data() {
    return data;
  }
}
