package evse2mqtt.link.can;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.link.Connection;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SocketcandTest {
  private static final CanAddress.Socketcand ADDRESS =
      new CanAddress.Socketcand("localhost", 29536, "can0");

  private final ScriptedConnection peer = new ScriptedConnection();
  private final AtomicLong clock = new AtomicLong();

  private Connection client() throws IOException {
    return SocketcandClient.open(peer, ADDRESS, clock::get);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 11, 1000})
  void theClientReadsOnlyExtendedFramesHoweverTheyAreCut(int size) throws IOException {
    String stream =
        "< hi >< ok >< ok >< frame 0106B000 1700000000.123456 07 >"
            + "< frame 123 1.0 07 >< error 040 1.0 >< frame 0106B000 1.0 070 >"
            + "< frame 0106B000 1.0 010203040506070809 >< frame 2106B000 1.0 07 >"
            + "< frame 0106B000 1.0 07"
            + " ".repeat(TextSplitter.MAX_CHARACTERS)
            + ">< frame 0106< frame 0106B001 1.0 ab CD >< frame 00000002 1.0  >< frame 00000003 1.0"
            + " >";
    for (int at = 0; at < stream.length(); at += size) {
      peer.supply(stream.substring(at, Math.min(at + size, stream.length())));
    }

    assertThat(peer.drain(client()))
        .containsExactly("0106B000#07", "0106B001#ABCD", "00000002#", "00000003#");
    assertThat(peer.takeText()).isEqualTo("< open can0 >< rawmode >");
  }

  @Test
  void anOverdueEchoIsCongestion() throws IOException {
    peer.supply("< hi >< ok >< ok >");
    Connection client = client();
    peer.takeText();
    client.write(Heard.records("01063002#010700"));
    client.write(Heard.records("00000001#"));
    assertThat(peer.takeText())
        .isEqualTo("< send 01063002 3 01 07 00 >< echo >< send 00000001 0 >");
    assertThat(client.isCongested()).isFalse();

    clock.addAndGet(MILLISECONDS.toNanos(100));
    assertThat(client.isCongested()).isTrue();

    peer.supply("< echo >");
    peer.drain(client);
    assertThat(client.isCongested()).isFalse();
  }

  @Test
  void anUnknownBusIsNamed() {
    peer.supply("< hi >< error could not open bus >");

    assertThatThrownBy(this::client)
        .hasMessage(
            "socketcand://localhost:29536/can0 did not open the bus can0 (error could not open"
                + " bus); name one that socketcand was given with -i.");
    assertThat(peer.closed).isTrue();
  }

  @Test
  void aSilentServerIsGivenUpOn() {
    assertThatThrownBy(
            () -> SocketcandClient.open(peer, ADDRESS, () -> clock.addAndGet(SECONDS.toNanos(1))))
        .hasMessageEndingWith("(no answer); check the port.");
  }

  private Connection serverInRawMode() throws IOException {
    Connection server = new SocketcandServer(peer, "can0", clock::get);
    peer.supply("< open can0 >< rawmode >");
    peer.drain(server);
    assertThat(peer.takeText()).isEqualTo("< hi >< ok >< ok >");
    return server;
  }

  @Test
  void theServerLeavesItsLastReplyAloneForAMoment() throws IOException {
    Connection server = serverInRawMode();
    server.write(Heard.records("0106B000#01"));
    assertThat(peer.takeText()).isEmpty();

    clock.addAndGet(MILLISECONDS.toNanos(300));
    peer.drain(server);
    server.write(Heard.records("0106B000#0207", "00000001#"));
    assertThat(peer.takeText())
        .matches("< frame 0106B000 \\d+\\.\\d{6} 0207 >< frame 00000001 \\d+\\.\\d{6}  >");
  }

  @Test
  void theServerTakesUnpaddedFramesAndIsSilentAboutMalformedOnes() throws IOException {
    Connection server = serverInRawMode();
    peer.supply("< send 123 1 1 >< send 01063002 2 01 >< send 21063002 0 >< send x >< echo >");
    peer.supply("< send 1063002 3 1 7 0 >< send 00000123 1 ff >< send 63002 0  >");

    assertThat(peer.drain(server)).containsExactly("01063002#010700", "00000123#FF", "00063002#");
    assertThat(peer.takeText()).isEqualTo("< echo >");
  }

  @Test
  void theServerHangsUpOnAnotherBus() {
    peer.supply("< open can1 >");

    assertThatThrownBy(() -> peer.drain(CanAdapters.socketcand(peer, "can0")))
        .isInstanceOf(IOException.class);
    assertThat(peer.takeText()).isEqualTo("< hi >< error could not open bus >");
  }

  @Test
  void theServerHangsUpOnASilentClient() throws IOException {
    Connection server = new SocketcandServer(peer, "can0", clock::get);
    peer.drain(server);
    clock.addAndGet(SECONDS.toNanos(5));

    assertThatThrownBy(() -> peer.drain(server)).isInstanceOf(IOException.class);
  }
}
