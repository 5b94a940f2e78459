package evse2mqtt.integration.everest.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.integration.everest.EverestBroker;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.link.Link;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Topics on EVerest's broker as a link. A link's listener may make it wait, which the broker's
 * thread must never do, so a thread of its own stands between them.
 */
public final class StationLink implements Link {
  /** Far more than EVerest sends in a burst. What comes beyond it is dropped. */
  private static final int MAX_WAITING = 128;

  private final EverestBroker broker;
  private final List<String> topics;
  private final BlockingQueue<Runnable> news = new LinkedBlockingQueue<>();
  private final Thread thread;

  public StationLink(String name, EverestBroker broker, List<String> topics) {
    this.broker = broker;
    this.topics = topics;
    thread = new Thread(this::passOn, "link-" + name);
  }

  @Override
  public void start(Listener listener) {
    broker.subscribe(
        topics,
        new EverestBroker.Listener() {
          @Override
          public void received(EverestMessage message) {
            if (news.size() < MAX_WAITING) {
              news.add(() -> listener.received(message.toLine()));
            }
          }

          @Override
          public void connected() {
            news.add(listener::opened);
          }

          @Override
          public void lost(String cause) {
            news.add(() -> listener.lost(cause));
          }
        });
    thread.setDaemon(true);
    thread.start();
  }

  private void passOn() {
    try {
      while (true) {
        news.take().run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void send(byte[] bytes) {
    new String(bytes, UTF_8)
        .lines()
        .map(EverestMessage::ofLine)
        .filter(Objects::nonNull)
        .forEach(broker::publish);
  }

  @Override
  public void reopen() {
    // The connection is shared, and has a keep-alive of its own.
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
