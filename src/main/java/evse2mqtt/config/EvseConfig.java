package evse2mqtt.config;

import evse2mqtt.board.Blueprint;
import evse2mqtt.board.BoardType;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.link.reset.ResetWiring;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One EVSE's settings. */
public record EvseConfig(
    String name,
    BoardType type,
    Blueprint blueprint,
    LinkAddress link,
    int baudRate,
    ChargerRules rules,
    Duration telemetryInterval,
    BoardMessages boardMessages,
    boolean maintenance,
    @Nullable ResetWiring reset,
    @Nullable CaptureConfig capture,
    @Nullable EverestHardware everest) {

  /** Which of the board's own messages are published. */
  public enum BoardMessages {
    THINNED,
    ALL,
    NONE
  }
}
