package evse2mqtt.site;

import evse2mqtt.charging.Moment;
import org.jspecify.annotations.Nullable;

/**
 * The way to one EVSE, on this bridge or another. Messages may be lost or late, but those that
 * arrive keep their order. No method may block.
 */
public interface Line {
  /**
   * @param serial rises from 1
   */
  void send(long serial, Grant grant);

  /** The serial of the last grant that the EVSE has said it holds; less than 1 if none. */
  long answered();

  /**
   * The latest, and no older than the last answer that {@link #answered} has returned. Null while
   * nothing has been heard that makes sense.
   */
  @Nullable Report report(Moment now);
}
