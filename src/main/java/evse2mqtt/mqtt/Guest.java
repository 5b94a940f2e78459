package evse2mqtt.mqtt;

import java.util.List;

/**
 * An integration with topics outside the bridge's tree. The bridge works without it if the broker
 * refuses those. No method may block.
 */
public interface Guest {
  List<String> filters();

  /** The broker may have forgotten everything. */
  void connected();

  /** The connection was lost, or an attempt at one failed. The cause is a sentence. */
  default void lost(String cause) {}

  /** False if the message is not for this guest. */
  boolean takes(Incoming message);
}
