package evse2mqtt.link;

import org.jspecify.annotations.Nullable;

/** The way to one board. It opens itself, and opens again after every loss, until it is closed. */
public interface Link {
  /** Leads nowhere. */
  Link NONE =
      new Link() {
        @Override
        public void start(Listener listener) {}

        @Override
        public void send(byte[] bytes) {}

        @Override
        public void reopen() {}

        @Override
        public void close() {}
      };

  /** Called on the link's own thread. */
  interface Listener {
    void opened();

    void received(byte[] bytes);

    /** The link was lost, or an attempt to open it failed. */
    void lost(String cause);

    /**
     * The pulse that {@link #pulseReset} began is over.
     *
     * @param failure why the board was not reset; null if it was
     */
    default void resetEnded(@Nullable String failure) {}
  }

  void start(Listener listener);

  /** Bytes are dropped while the link is down: a late command is worse than none. */
  void send(byte[] bytes);

  /** Closes and opens again, for a port that claims to work but carries nothing. */
  void reopen();

  default boolean hasResetLine() {
    return false;
  }

  /** Begins a pulse on the reset line, unless one is under way, and returns at once. */
  default void pulseReset() {
    throw new UnsupportedOperationException();
  }

  void close();
}
