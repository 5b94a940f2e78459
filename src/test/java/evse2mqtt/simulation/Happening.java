package evse2mqtt.simulation;

import org.jspecify.annotations.Nullable;

/** Something that was done to the world, or came out of the bridge. */
sealed interface Happening {
  enum Plain implements Happening {
    CAR_LEFT,
    /** The car has stopped asking, or its driver has pressed something. */
    CAR_ACTED,
    REPAIRED,
    /** All is repaired and cleared, so nothing that came before may hold the next car up. */
    OVERHAULED,
    BOARD_BOOTED,
    BRIDGE_STARTED,
    BRIDGE_KILLED,
    /** The bridge's computer has lost its power, and with it what was not yet on the disk. */
    POWER_CUT,
    SHUTDOWN_BEGUN,
    BRIDGE_EXITED,
    THE_END
  }

  record Arrived(String car) implements Happening {}

  record Broke(Flaw flaw) implements Happening {}

  /** It has reached the bridge. */
  record Sent(int id, Order order) implements Happening {}

  /** On the response topic of that command. */
  record Answered(int id, Order order, boolean refused) implements Happening {}

  record SessionStarted(long seq, long number) implements Happening {}

  record SessionEnded(long seq, long number, @Nullable Double energyWh) implements Happening {}

  /** The lifetime energy in the telemetry. */
  record Metered(double lifetimeWh) implements Happening {}
}
