package evse2mqtt.link;

/** The way to one board. It opens itself, and opens again after every loss, until it is closed. */
public interface Link {
  /** Called on the link's own thread. */
  interface Listener {
    void opened();

    void received(byte[] bytes);

    /** The link was lost, or an attempt to open it failed. */
    void lost(String cause);
  }

  void start(Listener listener);

  /** Bytes are dropped while the link is down: a late command is worse than none. */
  void send(byte[] bytes);

  /** Closes and opens again, for a port that claims to work but carries nothing. */
  void reopen();

  void close();
}
