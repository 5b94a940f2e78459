package evse2mqtt.link;

import static java.util.Objects.requireNonNull;

import evse2mqtt.link.reset.ResetLine;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A link with a reset line beside it. A pulse can take seconds, so it has a thread of its own. */
public final class ResettableLink extends ForwardingLink {
  private static final Logger LOG = LoggerFactory.getLogger(ResettableLink.class);

  /** A GPIO pulse is over long before this, so that no board is left in reset. */
  private static final long FINISH_PULSE_MILLIS = 200;

  private final String name;
  private final ResetLine line;
  private final Semaphore idle = new Semaphore(1);
  private @Nullable Listener listener;

  public ResettableLink(String name, Link inner, ResetLine line) {
    super(inner);
    this.name = name;
    this.line = line;
  }

  @Override
  public void start(Listener listener) {
    this.listener = listener;
    super.start(listener);
  }

  @Override
  public boolean hasResetLine() {
    return true;
  }

  @Override
  public void pulseReset() {
    if (idle.tryAcquire()) {
      var thread = new Thread(this::pulse, "reset-" + name);
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void pulse() {
    String failure = null;
    try {
      line.pulse();
    } catch (IOException e) {
      failure = String.valueOf(e.getMessage());
    } finally {
      idle.release();
    }
    requireNonNull(listener).resetEnded(failure);
  }

  @Override
  public void close() {
    super.close();
    try {
      if (idle.tryAcquire(FINISH_PULSE_MILLIS, TimeUnit.MILLISECONDS)) {
        line.close();
      }
    } catch (IOException e) {
      LOG.debug("{}: cannot release the reset line", name, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
