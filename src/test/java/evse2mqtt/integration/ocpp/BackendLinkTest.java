package evse2mqtt.integration.ocpp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.integration.ocpp.point.ChargePoint;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The real socket on a fake clock, against a backend that speaks RFC 6455 by hand. */
class BackendLinkTest {
  private static final int CLOSE = 0x88;
  private static final int PING = 0x89;
  private static final byte[] PONG_THEN_TEXT = {(byte) 0x8A, 0, (byte) 0x81, 1, 'x'};

  @Test
  @Timeout(120)
  void aLineIsKeptWhileItsPingsAreAnsweredAndGivenUpWhenOneIsNot() throws Exception {
    var nanos = new AtomicLong();
    var inbox = new LinkedBlockingQueue<Consumer<ChargePoint>>();
    try (var server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      String url = "ws://127.0.0.1:" + server.getLocalPort();
      var link = new BackendLink(Bench.config(url, ""), inbox, nanos::get);
      link.pingEvery(ofSeconds(30));
      var served =
          new FutureTask<>(
              () -> {
                link.serve(() -> {});
                return null;
              });
      new Thread(served).start();
      server.setSoTimeout(60_000);
      try (Socket line = server.accept()) {
        line.setSoTimeout(60_000);
        upgrade(line);
        nanos.addAndGet(ofSeconds(30).toNanos());
        assertThat(nextFrame(line)).isEqualTo(PING);

        // Its opening, and then the text, which shows that the pong before it was heard.
        line.getOutputStream().write(PONG_THEN_TEXT);
        inbox.take();
        inbox.take();
        nanos.addAndGet(ofSeconds(30).toNanos());
        assertThat(nextFrame(line)).isEqualTo(PING);

        nanos.addAndGet(ofSeconds(16).toNanos());
        assertThat(nextFrame(line)).isEqualTo(CLOSE);
      }
      assertThat(served)
          .failsWithin(ofSeconds(60))
          .withThrowableThat()
          .withMessageContaining("it does not answer");
    }
  }

  private static void upgrade(Socket line) throws Exception {
    var request = new StringBuilder();
    while (request.indexOf("\r\n\r\n") < 0) {
      request.append((char) line.getInputStream().readNBytes(1)[0]);
    }
    Matcher key = Pattern.compile("Sec-WebSocket-Key: (\\S+)").matcher(request);
    assertThat(key.find()).isTrue();
    byte[] proof =
        MessageDigest.getInstance("SHA-1")
            .digest((key.group(1) + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(US_ASCII));
    String response =
        String.join(
            "\r\n",
            "HTTP/1.1 101 Switching Protocols",
            "Upgrade: websocket",
            "Connection: Upgrade",
            "Sec-WebSocket-Protocol: ocpp1.6",
            "Sec-WebSocket-Accept: " + Base64.getEncoder().encodeToString(proof),
            "\r\n");
    line.getOutputStream().write(response.getBytes(US_ASCII));
  }

  /** The first byte of a short frame, which tells its kind. */
  private static int nextFrame(Socket line) throws IOException {
    InputStream in = line.getInputStream();
    int kind = in.read();
    int maskAndPayload = 4 + (in.read() & 0x7F);
    in.skipNBytes(maskAndPayload);
    return kind;
  }
}
