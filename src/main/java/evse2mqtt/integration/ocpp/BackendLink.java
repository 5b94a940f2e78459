package evse2mqtt.integration.ocpp;

import evse2mqtt.config.OcppConfig;
import evse2mqtt.config.Secret;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.integration.ocpp.point.ChargePoint;
import evse2mqtt.integration.ocpp.rpc.Rpc;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpTimeoutException;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.nio.channels.UnresolvedAddressException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The WebSocket to the backend. With TLS the JDK verifies its certificate and its name. */
final class BackendLink extends Reconnecting implements Rpc.Line {
  private static final Logger LOG = LoggerFactory.getLogger(BackendLink.class);
  private static final String SUBPROTOCOL = "ocpp1.6";
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final Duration TO_CLOSE = Duration.ofSeconds(1);
  private static final int MAX_CHARACTERS = 256 * 1024;
  private static final int MAX_UNSENT = 1000;

  private final OcppConfig config;
  private final BlockingQueue<Consumer<ChargePoint>> inbox;
  private final LongSupplier nanos;
  private volatile Duration pingInterval = Duration.ZERO;
  private @Nullable HttpClient client;

  /** The one that the charge point knows of. Only its thread touches this. */
  private @Nullable Connection current;

  BackendLink(OcppConfig config, BlockingQueue<Consumer<ChargePoint>> inbox, LongSupplier nanos) {
    super("ocpp-backend", Duration.ofSeconds(30));
    this.config = config;
    this.inbox = inbox;
    this.nanos = nanos;
  }

  void pingEvery(Duration interval) {
    pingInterval = interval;
  }

  @Override
  public void send(String text) {
    if (current != null && !current.unsent.offer(text)) {
      current.lost.complete("it does not read what we send");
    }
  }

  @Override
  public void hangUp() {
    if (current != null) {
      current.hangingUp = true;
    }
  }

  @Override
  void serve(Runnable connected) throws IOException, InterruptedException {
    var connection = new Connection();
    WebSocket socket = connect(connection);
    try {
      if (!SUBPROTOCOL.equals(socket.getSubprotocol())) {
        throw new IOException(config.url() + " does not speak OCPP 1.6J. Check the URL.");
      }
      connected.run();
      LOG.info("Connected to {}.", config.url());
      inbox.put(
          point -> {
            current = connection;
            point.backendOpened();
          });
      socket.request(1);
      connection.write(socket);
    } catch (ExecutionException | TimeoutException e) {
      throw new IOException("Lost " + config.url() + ": " + explain(e) + ".", e);
    } finally {
      sayGoodbye(socket, connection);
      inbox.put(ChargePoint::backendClosed);
    }
  }

  private WebSocket connect(Connection connection) throws IOException, InterruptedException {
    WebSocket.Builder builder =
        client().newWebSocketBuilder().subprotocols(SUBPROTOCOL).connectTimeout(PATIENCE);
    Secret authorization = config.authorization();
    if (authorization != null) {
      builder.header("Authorization", authorization.reveal());
    }
    try {
      return builder.buildAsync(config.endpoint(), connection).get();
    } catch (ExecutionException e) {
      throw new IOException("Cannot connect to " + config.url() + ": " + explain(e) + ".", e);
    }
  }

  private HttpClient client() throws IOException {
    if (client == null) {
      try {
        TrustManagerFactory trust = config.trust();
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust == null ? null : trust.getTrustManagers(), null);
        client = HttpClient.newBuilder().sslContext(tls).connectTimeout(PATIENCE).build();
      } catch (GeneralSecurityException e) {
        throw new IOException("TLS cannot be set up: " + e.getMessage() + ".", e);
      }
    }
    return client;
  }

  private static void sayGoodbye(WebSocket socket, Connection connection)
      throws InterruptedException {
    try {
      socket
          .sendClose(WebSocket.NORMAL_CLOSURE, "")
          .get(TO_CLOSE.toMillis(), TimeUnit.MILLISECONDS);
      // Its own goodbye shows that our last words have arrived.
      connection.lost.get(TO_CLOSE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.debug("The backend is gone already.");
    } finally {
      socket.abort();
    }
  }

  /** A clause about "it", the backend, without a full stop. */
  private static String explain(Throwable failure) {
    String last = "nothing accepts connections there. Check the URL";
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof WebSocketHandshakeException refusal) {
        return "it answers with HTTP status %d. Check the URL, charge_point_id and the password"
            .formatted(refusal.getResponse().statusCode());
      } else if (cause instanceof SSLException) {
        return "TLS failed (%s). Check ca_file and the host name"
            .formatted(Printable.of(String.valueOf(cause.getMessage()), 300));
      } else if (cause instanceof UnresolvedAddressException) {
        return "its host name is unknown. Check the URL";
      } else if (cause instanceof TimeoutException || cause instanceof HttpTimeoutException) {
        return "it does not answer";
      } else if (cause.getCause() == null && cause.getMessage() != null) {
        last = Printable.of(cause.getMessage(), 300);
      }
    }
    return last;
  }

  /** One connection, so that nothing of the last one reaches the next. */
  private final class Connection implements WebSocket.Listener {
    private final BlockingQueue<String> unsent = new LinkedBlockingQueue<>(MAX_UNSENT);
    private final CompletableFuture<String> lost = new CompletableFuture<>();
    private final StringBuilder text = new StringBuilder();
    private volatile long heardAt = nanos.getAsLong();
    private volatile boolean hangingUp;
    private long pingedAt = heardAt;

    void write(WebSocket socket)
        throws IOException, InterruptedException, ExecutionException, TimeoutException {
      while (!lost.isDone()) {
        if (hangingUp && unsent.isEmpty()) {
          return;
        }
        String next = unsent.poll(250, TimeUnit.MILLISECONDS);
        if (next != null) {
          socket.sendText(next, true).get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        }
        watch(socket);
      }
      throw new IOException("Lost " + config.url() + ": " + lost.join() + ".");
    }

    /** A line that has died says nothing by itself. */
    private void watch(WebSocket socket)
        throws InterruptedException, ExecutionException, TimeoutException {
      long now = nanos.getAsLong();
      if (pingedAt - heardAt > 0) {
        if (now - pingedAt > PATIENCE.toNanos()) {
          throw new TimeoutException();
        }
      } else if (!pingInterval.isZero() && now - heardAt >= pingInterval.toNanos()) {
        pingedAt = now;
        socket.sendPing(ByteBuffer.allocate(0)).get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      }
    }

    @Override
    public void onOpen(WebSocket socket) {
      // Nothing is read until the charge point has been told of the connection.
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
      if (text.append(part).length() > MAX_CHARACTERS) {
        lost.complete("it has sent a message of over 256 kB");
        return null;
      }
      heardAt = nanos.getAsLong();
      if (last) {
        pass(text.toString());
        text.setLength(0);
      }
      socket.request(1);
      return null;
    }

    private void pass(String message) {
      try {
        inbox.put(
            point -> {
              if (equals(current)) {
                point.fromBackend(message);
              }
            });
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }

    @Override
    public @Nullable CompletionStage<?> onPong(WebSocket socket, ByteBuffer message) {

      heardAt = nanos.getAsLong();
      socket.request(1);
      return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
      lost.complete("it has closed the connection (" + status + ")");
      return null;
    }

    @Override
    public void onError(WebSocket socket, Throwable error) {
      lost.complete(explain(error));
    }
  }
}
