package evse2mqtt.link;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A link over any kind of connection: one thread opens it, reads it, and opens it again. */
public final class ReconnectingLink implements Link {
  private static final Logger LOG = LoggerFactory.getLogger(ReconnectingLink.class);
  private static final long FIRST_RETRY_MILLIS = 200;
  private static final long LONGEST_RETRY_MILLIS = 3000;

  private final String name;
  private final Connection.Opener opener;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Object writeLock = new Object();
  private @Nullable Connection connection;

  private volatile boolean reopenWanted;
  private long retryMillis = FIRST_RETRY_MILLIS;

  public ReconnectingLink(String name, Connection.Opener opener) {
    this.name = name;
    this.opener = opener;
  }

  @Override
  public void start(Listener listener) {
    var reader = new Thread(() -> keepOpen(listener), "link-" + name);
    reader.setDaemon(true);
    reader.start();
  }

  private void keepOpen(Listener listener) {
    try {
      while (closed.getCount() > 0) {
        try (Connection opened = opener.open()) {
          read(opened, listener);
        } catch (IOException e) {
          listener.lost(requireNonNullElse(e.getMessage(), e.toString()));
          if (!closed.await(retryMillis, TimeUnit.MILLISECONDS)) {
            retryMillis = Math.min(2 * retryMillis, LONGEST_RETRY_MILLIS);
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void read(Connection opened, Listener listener) throws IOException {
    reopenWanted = false;
    use(opened);
    try {
      listener.opened();
      var buffer = new byte[512];
      while (closed.getCount() > 0 && !reopenWanted) {
        int count = opened.read(buffer);
        if (count > 0) {
          retryMillis = FIRST_RETRY_MILLIS;
          listener.received(Arrays.copyOf(buffer, count));
        }
      }
    } finally {
      use(null);
    }
  }

  private void use(@Nullable Connection next) {
    synchronized (writeLock) {
      connection = next;
    }
  }

  @Override
  public void send(byte[] bytes) {
    synchronized (writeLock) {
      try {
        if (connection != null) {
          connection.write(bytes);
        }
      } catch (IOException e) {
        LOG.debug("{}: cannot write", name, e);
        reopen();
      }
    }
  }

  @Override
  public void reopen() {
    reopenWanted = true;
  }

  @Override
  public void close() {
    closed.countDown();
  }
}
