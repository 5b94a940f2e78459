package evse2mqtt.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.config.MqttConfig;
import evse2mqtt.config.Names;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An outside client of the topic tree, as the command line tools and OCPP need it. */
public final class Remote implements AutoCloseable {
  private final MqttConfig config;
  private final String id = "evse2mqtt-cli-" + HexFormat.of().toHexDigits(new Random().nextInt());
  private final BrokerSession session;
  private final BlockingQueue<Incoming> received = new LinkedBlockingQueue<>(10_000);
  private int calls;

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
    String replyTopic = replyTopic();
    if (calls == 0) {
      session.subscribe(List.of(replyTopic));
    }
    ByteBuffer correlation = UTF_8.encode(String.valueOf(++calls)).asReadOnlyBuffer();
    var refusal = new AtomicReference<@Nullable String>();
    session.publish(
        new Outgoing(
            base + "/" + evse + "/" + path, Topic.COMMAND.delivery(), () -> payload, correlation),
        replyTopic,
        refusal::set);
    return await(message -> correlation.equals(message.correlation()), patience, refusal::get);
  }

  /** Publishes at QoS 1 without waiting. Any thread may call it. */
  public void tell(String topic, String payload) {
    session.publish(
        new Outgoing(topic, Topic.COMMAND.delivery(), () -> payload), null, refusal -> {});
  }

  /** Below the user's name, so that an access list can keep answers from other users. */
  private String replyTopic() {
    String user = config.username();
    String owner = user != null && Names.isLevel(user) ? user + "/" : "";
    return Replies.replyPrefix(config.baseTopic()) + owner + id;
  }

  /** What the bridge last published on one of its own topics. */
  public Incoming retained(Topic topic, Duration patience)
      throws IOException, InterruptedException {
    String name = topic.under(config.baseTopic());
    session.subscribe(List.of(name));
    return await(message -> message.topic().equals(name), patience, () -> null);
  }

  private Incoming await(
      Predicate<Incoming> wanted, Duration patience, Supplier<@Nullable String> refusal)
      throws IOException, InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (deadline - System.nanoTime() > 0) {
      if (refusal.get() != null) {
        throw new IOException("The command was not taken: " + refusal.get() + ".");
      }
      Incoming message = next(Duration.ofMillis(100));
      if (message != null && wanted.test(message)) {
        return message;
      }
    }
    throw new IOException(
        "No answer from a bridge with the base topic "
            + config.baseTopic()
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
