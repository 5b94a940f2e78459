package evse2mqtt.link.can;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import evse2mqtt.link.Link;
import evse2mqtt.link.PseudoTerminal;
import evse2mqtt.link.SerialLibrary;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real sockets and terminals, whose buffers take frames long after the peer has stopped reading.
 */
@Timeout(60)
class StalledPeerTest {
  @TempDir Path scratch;

  private static void sendUntilLost(Link port, Heard heard, byte[] records) {
    await()
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofSeconds(40))
        .untilAsserted(
            () -> {
              port.send(records);
              assertThat(heard.calls()).anyMatch(call -> call.contains("stopped taking frames"));
            });
  }

  @Test
  void aServerThatStopsReadingIsLeftLongBeforeTheSocketIsFull() throws IOException {
    try (var server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      var address = new CanAddress.Socketcand("127.0.0.1", server.getLocalPort(), "can0");
      Link port = new CanBus(address, 0, scratch, UnaryOperator.identity()).port(1);
      Heard heard = Heard.on(port);
      try (Socket stalled = server.accept()) {
        stalled.getOutputStream().write("< hi >< ok >< ok >".getBytes(US_ASCII));
        sendUntilLost(port, heard, Heard.records("01063000#01"));
        server.accept().close();
      } finally {
        port.close();
      }
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anAdapterThatStopsReadingIsOpenedAnew() throws IOException {
    SerialLibrary.loadPrivately();
    try (var terminal = PseudoTerminal.create()) {
      Link port =
          new CanBus(
                  new CanAddress.Slcan(terminal.device()),
                  500_000,
                  scratch,
                  UnaryOperator.identity())
              .port(1);
      Heard heard = Heard.on(port);
      try {
        sendUntilLost(port, heard, Heard.records("01063000#01 ".repeat(100).split(" ")));
        await()
            .untilAsserted(
                () -> assertThat(heard.calls()).hasSizeGreaterThan(2).endsWith("opened"));
      } finally {
        port.close();
      }
    }
  }
}
