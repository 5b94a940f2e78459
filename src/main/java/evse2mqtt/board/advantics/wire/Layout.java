package evse2mqtt.board.advantics.wire;

import evse2mqtt.link.can.CanFrame;
import java.util.List;

/**
 * One message of one version.
 *
 * @param baseId without the pistol index
 * @param shortest the length in an earlier revision, which has only the leading signals
 */
public record Layout(String name, int baseId, int length, int shortest, List<Signal> signals) {
  private static final int FROM_CONTROLLER = 0x8000;

  static Layout message(String name, int baseId, int length, Signal... signals) {
    return message(name, baseId, length, List.of(signals));
  }

  static Layout message(String name, int baseId, int length, List<Signal> signals) {
    return new Layout(name, baseId, length, length, signals);
  }

  Layout orOnly(int bytes) {
    return new Layout(name, baseId, length, bytes, signals);
  }

  public boolean isFromController() {
    return (baseId & FROM_CONTROLLER) != 0;
  }

  /** With every signal at raw 0. */
  public Telegram blank(int pistol) {
    return new Telegram(this, new CanFrame(Telegram.wireId(pistol, baseId), length, 0));
  }

  Signal signal(String signalName) {
    for (Signal signal : signals) {
      if (signal.name().equals(signalName)) {
        return signal;
      }
    }
    throw new IllegalArgumentException(name + " has no signal " + signalName);
  }
}
