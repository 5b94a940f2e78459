package evse2mqtt.interop;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import evse2mqtt.link.Link;
import evse2mqtt.link.PseudoTerminal;
import evse2mqtt.link.ReconnectingLink;
import evse2mqtt.link.SerialLibrary;
import evse2mqtt.link.TcpConnection;
import evse2mqtt.link.can.CanAdapters;
import evse2mqtt.link.can.CanAddress;
import evse2mqtt.link.can.CanBus;
import evse2mqtt.link.can.Heard;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** python-can answers each frame of ours with the next identifier and the data reversed. */
class PythonCanInterop {
  private static final byte[] QUESTIONS =
      Heard.records("01063002#010700", "01063004#", "01063006#0123456789ABCDEF");
  private static final List<String> ANSWERS =
      List.of("01063003#000701", "01063005#", "01063007#EFCDAB8967452301");

  @TempDir Path scratch;

  /** Asks over and over, as a controller does, because python-can is deaf while it opens. */
  private static void converse(Link link, String... bus) throws Exception {
    Heard heard = Heard.on(link);
    var repeater = Executors.newSingleThreadScheduledExecutor();
    try {
      repeater.scheduleWithFixedDelay(() -> link.send(QUESTIONS), 0, 100, MILLISECONDS);
      ForeignProgram.run(
          Stream.concat(
                  Stream.of("/usr/bin/python3", "src/test/python/can_mirror.py"), Stream.of(bus))
              .toArray(String[]::new));
      await()
          .untilAsserted(
              () ->
                  assertThat(heard.calls())
                      .filteredOn(call -> call.contains("#"))
                      .containsExactlyInAnyOrderElementsOf(ANSWERS));
    } finally {
      repeater.shutdownNow();
      link.close();
    }
  }

  @Test
  void itUsesOurSlcanAdapter() throws Exception {
    var terminal = PseudoTerminal.create();

    converse(
        new ReconnectingLink("adapter", () -> CanAdapters.slcan(terminal)),
        "slcan",
        terminal.device().toString());
  }

  /** python-can has no adapter's side, but frames look alike both ways and it skips commands. */
  @Test
  void itExchangesFramesWithOurSlcanHost() throws Exception {
    SerialLibrary.loadPrivately();
    var ours = PseudoTerminal.create();
    var theirs = PseudoTerminal.create();
    Link near = new ReconnectingLink("ours", () -> ours);
    Link far = new ReconnectingLink("theirs", () -> theirs);
    near.start(forwardingTo(far));
    far.start(forwardingTo(near));
    try {
      converse(
          new CanBus(
                  new CanAddress.Slcan(ours.device()), 500_000, scratch, UnaryOperator.identity())
              .port(1),
          "slcan",
          theirs.device().toString());
    } finally {
      near.close();
      far.close();
    }
  }

  private static Link.Listener forwardingTo(Link other) {
    return new Heard() {
      @Override
      public void received(byte[] bytes) {
        other.send(bytes);
      }
    };
  }

  @Test
  void itUsesOurSocketcandServer() throws Exception {
    try (var server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      converse(
          new ReconnectingLink(
              "server", () -> CanAdapters.socketcand(TcpConnection.accept(server), "can0")),
          "socketcand",
          "can0",
          "" + server.getLocalPort());
    }
  }
}
