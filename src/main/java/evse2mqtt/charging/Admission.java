package evse2mqtt.charging;

import org.jspecify.annotations.Nullable;

/**
 * The board's own verdict on the car, which a session needs as well as the bridge's.
 *
 * @param token what the board was shown; null if nothing, or if it does not tell
 */
public record Admission(boolean granted, @Nullable String token) {
  /** Of a board that leaves it to the bridge. */
  public static final Admission ANYONE = new Admission(true, null);

  public static final Admission NOBODY = new Admission(false, null);
}
