package evse2mqtt.integration.everest;

import java.util.List;

/** The broker that EVerest is on. Topics are without its prefix, both ways. */
public interface EverestBroker {
  /** Called on the connection's threads, so no method may block. */
  interface Listener {
    /** Never a retained replay. */
    void received(EverestMessage message);

    /** On every connection, once subscribed. */
    default void connected() {}

    /** The connection was lost, or an attempt at one failed. The cause is a sentence. */
    default void lost(String cause) {}
  }

  /**
   * Only before the bridge connects.
   *
   * @param filters whole topics, or ones that end in {@code /#}
   */
  void subscribe(List<String> filters, Listener listener);

  /**
   * Never blocks, and keeps the order. While the broker is away the message is dropped: a late
   * command is worse than none.
   */
  void publish(EverestMessage message);
}
