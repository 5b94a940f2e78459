package evse2mqtt.board.advantics.sim;

import evse2mqtt.board.advantics.wire.Telegram;
import org.jspecify.annotations.Nullable;

/** Tells the host what is wrong: the emergency stop, and diagnostic bits that outlast it. */
final class Annunciator {
  private static final long REPEAT_MILLIS = 100;

  enum Origin {
    EVSE,
    PEV
  }

  private final PistolPort port;
  private Telegram diagnostics;
  private @Nullable Origin origin;
  private long dueMillis;

  Annunciator(PistolPort port) {
    this.port = port;
    forgetDiagnostics();
  }

  void note(String bit) {
    diagnostics = diagnostics.with(bit, true);
  }

  Telegram diagnostics() {
    return diagnostics;
  }

  void forgetDiagnostics() {
    diagnostics = port.blank("Charger_Diagnostic_Status");
  }

  /** The first cause names the origin. */
  void raise(Origin by, String bit) {
    note(bit);
    if (origin == null) {
      origin = by;
      dueMillis = 0;
    }
  }

  boolean emergency() {
    return origin != null;
  }

  void standDown() {
    origin = null;
  }

  void repeat(long nowMillis) {
    if (origin != null && nowMillis >= dueMillis) {
      port.send(port.blank("Emergency_Stop").with("Origin", origin.name()));
      dueMillis = nowMillis + REPEAT_MILLIS;
    }
  }
}
