package evse2mqtt.charging;

import org.jspecify.annotations.Nullable;

/**
 * What EVerest wants of a board whose sequence it runs. It can only narrow what the rules allow.
 *
 * @param outOfOrder why EVerest serves nobody; null if it does
 * @param pause why it offers nothing; null if it does
 * @param current what its duty offers; null unless the signal is {@code CURRENT}
 * @param power the contactor may be closed
 * @param cut the board has closed the contactor by itself, and may no longer keep it so
 * @param unlock the plug is to be free once the outlet is dead
 */
public record Directive(
    @Nullable Reason outOfOrder,
    @Nullable Reason pause,
    Signal signal,
    @Nullable Amperes current,
    boolean power,
    boolean cut,
    boolean unlock) {

  /** What the pilot is to show. */
  public enum Signal {
    STEADY,
    CURRENT,
    /** 5 %: the current is agreed by ISO 15118. */
    DIGITAL,
    STATE_F,
    REPLUG;

    public boolean isPwm() {
      return this == CURRENT || this == DIGITAL;
    }
  }
}
