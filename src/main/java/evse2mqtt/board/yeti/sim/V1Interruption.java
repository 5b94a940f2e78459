package evse2mqtt.board.yeti.sim;

import evse2mqtt.board.yeti.wire.V1.EventType;
import evse2mqtt.sim.PilotOutput;
import java.util.function.Consumer;

/** The two timed sequences that take over the pilot in firmware 1.x: F after boot, and replug. */
final class V1Interruption {
  private static final long BOOT_F_MILLIS = 150;

  private enum Stage {
    NONE,
    BOOT_F,
    REPLUG_REQUESTED,
    REPLUG_F,
    REPLUG_FLOATING
  }

  private final Mcu mcu;
  private final V1Pilot pilot;
  private final Consumer<EventType> events;
  private Stage stage = Stage.NONE;
  private long stageEndMillis;
  private long replugMillis;

  V1Interruption(Mcu mcu, V1Pilot pilot, Consumer<EventType> events) {
    this.mcu = mcu;
    this.pilot = pilot;
    this.events = events;
  }

  void boot() {
    pilot.hold(PilotOutput.MINUS_12_V);
    enter(Stage.BOOT_F, BOOT_F_MILLIS);
  }

  void replug(long millis) {
    replugMillis = millis;
    enter(Stage.REPLUG_REQUESTED, 0);
  }

  boolean active() {
    return stage != Stage.NONE;
  }

  /** Hands the pilot to the host, which a replug refuses. */
  boolean yieldToHost() {
    if (stage == Stage.BOOT_F) {
      stage = Stage.NONE;
    }
    return !active();
  }

  /** Moves on if it is time. True at the end of a replug, when this tick must count as state A. */
  boolean tick() {
    if (mcu.uptimeMillis() < stageEndMillis) {
      return false;
    }
    Stage ended = stage;
    switch (ended) {
      case NONE -> {}
      case BOOT_F -> {
        pilot.hold(PilotOutput.PLUS_12_V);
        stage = Stage.NONE;
      }
      case REPLUG_REQUESTED -> {
        events.accept(EventType.EVSE_REPLUG_STARTED);
        pilot.hold(PilotOutput.MINUS_12_V);
        enter(Stage.REPLUG_F, replugMillis);
      }
      case REPLUG_F -> {
        pilot.hold(PilotOutput.FLOATING);
        enter(Stage.REPLUG_FLOATING, replugMillis);
      }
      case REPLUG_FLOATING -> {
        events.accept(EventType.EVSE_REPLUG_FINISHED);
        stage = Stage.NONE;
      }
    }
    return ended == Stage.REPLUG_FLOATING;
  }

  private void enter(Stage next, long millis) {
    stage = next;
    stageEndMillis = mcu.uptimeMillis() + millis;
  }
}
