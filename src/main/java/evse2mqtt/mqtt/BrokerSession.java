package evse2mqtt.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.lifecycle.MqttDisconnectSource;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import com.hivemq.client.mqtt.mqtt5.message.connect.Mqtt5Connect;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.Mqtt5RetainHandling;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.Mqtt5Subscribe;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.Mqtt5Subscription;
import evse2mqtt.config.BrokerUrl;
import evse2mqtt.config.MqttConfig;
import evse2mqtt.config.Secret;
import io.reactivex.schedulers.Schedulers;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One MQTT 5 connection, from connect to loss, and all that the rest needs to know of the client
 * library. It never reconnects: each new one carries the credentials and the will by construction.
 */
final class BrokerSession {
  private static final int TIMEOUT_SECONDS = 5;
  private static final int GOODBYE_MILLIS = 500;

  /** A broker whose host has restarted says nothing until spoken to, and we have 5 s to be back. */
  private static final int KEEP_ALIVE_SECONDS = 4;

  /** The broker keeps larger messages from us, so that none can fill the heap. */
  private static final int MAX_PACKET_BYTES = 256 * 1024;

  /**
   * The library leaves its default, one more, unsaid. Mosquitto then sends 20 at a time, queues
   * 1000 behind them and drops the rest, be it an emergency stop. We take each as it comes.
   */
  private static final int RECEIVE_MAXIMUM = 65_534;

  private final MqttConfig config;
  private final Mqtt5AsyncClient client;
  private final CompletableFuture<String> lost = new CompletableFuture<>();
  private volatile boolean unreadable;
  private volatile boolean takenOver;

  BrokerSession(MqttConfig config, String clientId, Runnable onLoss) {
    this.config = config;
    client =
        builder(config)
            .identifier(clientId)
            .addDisconnectedListener(
                context -> {
                  unreadable =
                      context.getSource() == MqttDisconnectSource.CLIENT
                          && BrokerTrouble.isUnreadableMessage(context.getCause());
                  takenOver = BrokerTrouble.isTakeover(context.getCause());
                  lost.complete(BrokerTrouble.explain(context.getCause()));
                  onLoss.run();
                })
            .buildAsync();
  }

  private static Mqtt5ClientBuilder builder(MqttConfig config) {
    BrokerUrl url = config.url();
    var transport =
        MqttClient.builder()
            .useMqttVersion5()
            .executorConfig()
            .nettyThreads(1)
            // Our callbacks only queue things, so they can run where the bytes arrive.
            .applicationScheduler(Schedulers.from(Runnable::run))
            .applyExecutorConfig()
            .transportConfig()
            .serverHost(url.host().replaceAll("[\\[\\]]", ""))
            .serverPort(url.port())
            .socketConnectTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS)
            .mqttConnectTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    if (url.scheme().isTls()) {
      transport =
          transport
              .sslConfig()
              .trustManagerFactory(config.tls().trust())
              .keyManagerFactory(config.tls().identity())
              .applySslConfig();
    }
    if (url.scheme().isWebSocket()) {
      transport = transport.webSocketConfig().serverPath(url.path()).applyWebSocketConfig();
    }
    return transport.applyTransportConfig();
  }

  /**
   * Connects with a clean start, so that no old command is waiting.
   *
   * @param listener called on the network thread, so it must not block
   */
  void connect(@Nullable Outgoing will, Consumer<Incoming> listener)
      throws IOException, InterruptedException {
    var connect =
        Mqtt5Connect.builder()
            .cleanStart(true)
            .keepAlive(KEEP_ALIVE_SECONDS)
            .restrictions()
            .receiveMaximum(RECEIVE_MAXIMUM)
            .maximumPacketSize(MAX_PACKET_BYTES)
            .sendTopicAliasMaximum(0)
            .applyRestrictions()
            .willPublish(will == null ? null : toPublish(will, null));
    String username = config.username();
    Secret password = config.password();
    if (password != null) {
      var auth = connect.simpleAuth().password(password.reveal().getBytes(UTF_8));
      connect = (username == null ? auth : auth.username(username)).applySimpleAuth();
    } else if (username != null) {
      connect = connect.simpleAuth().username(username).applySimpleAuth();
    }
    client.publishes(MqttGlobalPublishFilter.ALL, publish -> listener.accept(toIncoming(publish)));
    await(client.connect(connect.build()));
  }

  void subscribe(List<String> filters) throws IOException, InterruptedException {
    subscribe(filters, true);
  }

  void subscribe(List<String> filters, boolean withRetained)
      throws IOException, InterruptedException {
    var retained = withRetained ? Mqtt5RetainHandling.SEND : Mqtt5RetainHandling.DO_NOT_SEND;
    var subscriptions =
        filters.stream()
            .map(
                filter ->
                    Mqtt5Subscription.builder()
                        .topicFilter(filter)
                        .qos(MqttQos.AT_LEAST_ONCE)
                        .retainHandling(retained)
                        .build());
    await(client.subscribe(Mqtt5Subscribe.builder().addSubscriptions(subscriptions).build()));
  }

  /** Skips what is retained now, and marks as replayed whatever comes with the retain flag. */
  void subscribeAsPublished(String filter) throws IOException, InterruptedException {
    await(
        client
            .subscribeWith()
            .topicFilter(filter)
            .qos(MqttQos.AT_LEAST_ONCE)
            .retainHandling(Mqtt5RetainHandling.DO_NOT_SEND)
            .retainAsPublished(true)
            .send());
  }

  /**
   * @param done gets null once the broker has the message, or else why it has not
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback gets every outcome.
  void publish(Outgoing message, @Nullable String responseTopic, Consumer<@Nullable String> done) {
    client
        .publish(toPublish(message, responseTopic))
        .whenComplete(
            (result, error) -> {
              Throwable failure = error != null ? error : result.getError().orElse(null);
              done.accept(failure == null ? null : BrokerTrouble.explain(failure));
            });
  }

  /** Why the connection has ended; empty while it lasts. */
  Optional<String> loss() {
    return Optional.ofNullable(lost.getNow(null));
  }

  /** Whether the library hung up over a message that breaks the protocol, as it always does. */
  boolean chokedOnMessage() {
    return unreadable;
  }

  /** Whether the broker said that another client has connected with our id. */
  boolean wasTakenOver() {
    return takenOver;
  }

  boolean isConnected() {
    return client.getState().isConnected();
  }

  /** Says goodbye, so the broker does not send the will. Does nothing if already disconnected. */
  void disconnect() throws InterruptedException {
    try {
      if (isConnected()) {
        client.disconnect().get(GOODBYE_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (ExecutionException | TimeoutException e) {
      lost.complete(BrokerTrouble.explain(e));
    }
  }

  /** Ends with the connection, even if the library has lost track of the operation. */
  private void await(CompletableFuture<?> operation) throws IOException, InterruptedException {
    try {
      // Longer than the library's own time limits, which say more about the cause.
      CompletableFuture.anyOf(operation, lost).get(5L * TIMEOUT_SECONDS, TimeUnit.SECONDS);
      if (lost.isDone()) {
        throw new IOException(lost.join());
      }
    } catch (ExecutionException e) {
      throw new IOException(BrokerTrouble.explain(e), e);
    } catch (TimeoutException e) {
      throw new IOException(BrokerTrouble.NO_ANSWER, e);
    }
  }

  private static Mqtt5Publish toPublish(Outgoing message, @Nullable String responseTopic) {
    return Mqtt5Publish.builder()
        .topic(message.topic())
        .qos(requireNonNull(MqttQos.fromCode(message.delivery().qos())))
        .retain(message.delivery().retained())
        .payload(message.payload().get().getBytes(UTF_8))
        .correlationData(message.correlation())
        .responseTopic(responseTopic)
        .build();
  }

  private static Incoming toIncoming(Mqtt5Publish publish) {
    return new Incoming(
        publish.getTopic().toString(),
        publish.getPayloadAsBytes(),
        publish.isRetain(),
        publish.getResponseTopic().map(Object::toString).orElse(null),
        publish.getCorrelationData().orElse(null));
  }
}
