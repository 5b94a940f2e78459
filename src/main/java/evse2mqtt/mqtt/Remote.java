package evse2mqtt.mqtt;

import evse2mqtt.config.MqttConfig;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** An outside client of the topic tree, as the command line tools need it. */
public final class Remote implements AutoCloseable {
  private final MqttConfig config;
  private final String id = "evse2mqtt-cli-" + HexFormat.of().toHexDigits(new Random().nextInt());
  private final BrokerSession session;
  private final BlockingQueue<Incoming> received = new LinkedBlockingQueue<>(10_000);

  public Remote(MqttConfig config) {
    this.config = config;
    session = new BrokerSession(config, id, () -> {});
  }

  public void connect() throws IOException, InterruptedException {
    try {
      session.connect(null, received::offer);
    } catch (IOException e) {
      throw new IOException("Cannot connect to " + config.url() + ": " + e.getMessage() + ".", e);
    }
  }

  public void subscribe(List<String> filters) throws IOException, InterruptedException {
    session.subscribe(filters);
  }

  /** The next message; null if none comes within that time. */
  public @Nullable Incoming next(Duration patience) throws IOException, InterruptedException {
    Optional<String> loss = session.loss();
    if (loss.isPresent()) {
      throw new IOException("Lost " + config.url() + ": " + loss.get() + ".");
    }
    return received.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
  }

  /**
   * Sends a command or simulator action, and waits for its answer.
   *
   * @param path below the EVSE, such as {@code command/set_current/solar}
   */
  public Incoming call(String evse, String path, String payload, Duration patience)
      throws IOException, InterruptedException {
    String base = config.baseTopic();
    String replyTopic = CommandRouter.replyPrefix(base) + id;
    session.subscribe(List.of(replyTopic));
    var refusal = new AtomicReference<@Nullable String>();
    session.publish(
        new Outgoing(base + "/" + evse + "/" + path, Topic.COMMAND.delivery(), () -> payload),
        replyTopic,
        refusal::set);
    long deadline = System.nanoTime() + patience.toNanos();
    while (deadline - System.nanoTime() > 0 && refusal.get() == null) {
      Incoming answer = next(Duration.ofMillis(100));
      if (answer != null) {
        return answer;
      }
    }
    throw new IOException(
        refusal.get() != null
            ? "The command was not taken: " + refusal.get() + "."
            : "No answer from a bridge with the base topic "
                + base
                + " on "
                + config.url()
                + ". Is it running there?");
  }

  @Override
  public void close() {
    try {
      session.disconnect();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
