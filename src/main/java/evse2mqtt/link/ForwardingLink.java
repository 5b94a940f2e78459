package evse2mqtt.link;

/** A link that adds one thing to another, and passes the rest on. */
public abstract class ForwardingLink implements Link {
  private final Link inner;

  protected ForwardingLink(Link inner) {
    this.inner = inner;
  }

  @Override
  public void start(Listener listener) {
    inner.start(listener);
  }

  @Override
  public void send(byte[] bytes) {
    inner.send(bytes);
  }

  @Override
  public void reopen() {
    inner.reopen();
  }

  @Override
  public boolean hasResetLine() {
    return inner.hasResetLine();
  }

  @Override
  public void pulseReset() {
    inner.pulseReset();
  }

  @Override
  public void close() {
    inner.close();
  }
}
