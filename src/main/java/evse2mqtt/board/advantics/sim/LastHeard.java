package evse2mqtt.board.advantics.sim;

import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.board.advantics.wire.Layout;
import evse2mqtt.board.advantics.wire.Telegram;
import evse2mqtt.link.can.CanFrame;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The latest of each thing that the host has said. Only a reboot clears it. */
final class LastHeard {
  static final long STATUS_TIMEOUT_MILLIS = 500;

  /** The host must leave 100 ms; the rest allows for its jitter. */
  private static final long LIMITS_GAP_MILLIS = 80;

  private static final long NEVER = Long.MIN_VALUE / 2;

  private final PistolSetup setup;
  private final Map<Integer, Layout> layouts = new HashMap<>();
  private Telegram status;
  private Telegram flags;
  private @Nullable Telegram limits;
  private @Nullable Telegram outputs;
  private long statusMillis = NEVER;
  private long limitsMillis = NEVER;
  private boolean startPressed;
  private boolean stopPressed;

  LastHeard(PistolSetup setup) {
    this.setup = setup;
    status = setup.version().blank("Power_Modules_Status", setup.pistol());
    flags = setup.version().blank("Sequence_Control", setup.pistol());
    for (Layout layout : setup.version().layouts()) {
      boolean renamed = setup.version30() && layout.name().equals("Power_Modules_Limits");
      layouts.put(
          layout.blank(setup.pistol()).frame().id(),
          renamed ? Interface.V3.blank("DC_Power_Parameters", 0).layout() : layout);
    }
  }

  void hear(CanFrame frame, long nowMillis) {
    Layout layout = layouts.get(frame.id());
    if (layout == null || frame.length() != layout.length()) {
      return;
    }
    var telegram = new Telegram(layout, frame);
    switch (layout.name()) {
      case "Power_Modules_Status" -> {
        status = telegram;
        statusMillis = nowMillis;
      }
      case "Power_Modules_Limits", "DC_Power_Parameters" -> hearLimits(telegram, nowMillis);
      case "Sequence_Control" -> hearFlags(telegram);
      case "ADM_CS_SECC_Outputs" ->
          outputs = setup.has(Quirk.SPCC) || setup.has(Quirk.CUI1) ? outputs : telegram;
      case "ADM_CS_SPCC_Outputs" -> outputs = setup.has(Quirk.SPCC) ? telegram : outputs;
      default -> {}
    }
  }

  private void hearLimits(Telegram telegram, long nowMillis) {
    if (nowMillis - limitsMillis >= LIMITS_GAP_MILLIS) {
      limits = telegram;
      limitsMillis = nowMillis;
    }
  }

  private void hearFlags(Telegram next) {
    if (!setup.has(Quirk.NO_SEQUENCE_FLAGS)) {
      startPressed |= fires("CHAdeMO_Start_Button", next);
      stopPressed |= fires("User_Stop_Button", next);
      flags = next;
    }
  }

  private boolean fires(String button, Telegram next) {
    return next.isSet(button) != flags.isSet(button)
        && (next.isSet(button) || setup.has(Quirk.BUTTONS_FIRE_ON_RELEASE));
  }

  boolean takeStartPress() {
    boolean pressed = startPressed;
    startPressed = false;
    return pressed;
  }

  boolean takeStopPress() {
    boolean pressed = stopPressed;
    stopPressed = false;
    return pressed;
  }

  /** Without sequence flags, there is nothing to wait for. */
  boolean grants(String flag) {
    return setup.has(Quirk.NO_SEQUENCE_FLAGS) || flags.isSet(flag);
  }

  long silentMillis(long nowMillis) {
    return nowMillis - statusMillis;
  }

  boolean enabled() {
    return status.number("System_Enable") == 1;
  }

  double volts() {
    return status.number("Present_Voltage");
  }

  double amperes() {
    return status.number("Present_Current");
  }

  double insulationKohm() {
    return status.number("Insulation_Resistance");
  }

  double modulesCelsius() {
    return status.number("Power_Modules_Temperature");
  }

  Ceilings ceilings() {
    return Ceilings.of(setup, limits);
  }

  /** Such as ", output 2, LED 1 at 40"; empty while all are off. */
  String outputsInWords() {
    Telegram set = outputs;
    if (set == null) {
      return "";
    }
    return set.signals().stream()
        .map(signal -> signal.name())
        .filter(set::isSet)
        .map(
            name ->
                name.startsWith("Led")
                    ? name.replace("Led", ", LED ") + " at " + (int) set.number(name)
                    : name.replace("Digital_Output", ", output "))
        .collect(Collectors.joining());
  }
}
