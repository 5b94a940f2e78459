package evse2mqtt.link;

/** A link that only listens, whatever its driver tries. */
public final class MuteLink extends ForwardingLink {
  public MuteLink(Link inner) {
    super(inner);
  }

  @Override
  public void send(byte[] bytes) {}

  @Override
  public boolean hasResetLine() {
    return false;
  }
}
