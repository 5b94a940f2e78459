package evse2mqtt.link.can;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import evse2mqtt.link.Connection;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.link.TcpConnection;
import java.io.IOException;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * The client of a socketcand server, in raw mode.
 *
 * <p>TCP would swallow minutes of frames for a server that has stopped reading. So an echo request
 * follows the frames, and an overdue answer counts as congestion.
 */
final class SocketcandClient extends TextConnection {
  private static final long HANDSHAKE_NANOS = SECONDS.toNanos(3);
  private static final long ECHO_OVERDUE_NANOS = MILLISECONDS.toNanos(100);

  private final CanAddress.Socketcand address;
  private final LongSupplier nanoTime;
  private volatile long echoAskedAt;
  private volatile boolean echoAwaited;

  private SocketcandClient(Connection bytes, CanAddress.Socketcand address, LongSupplier nanoTime) {
    super(bytes, SocketcandCodec.splitter());
    this.address = address;
    this.nanoTime = nanoTime;
  }

  static Connection open(CanAddress.Socketcand address) throws IOException {
    Connection bytes;
    try {
      bytes = TcpConnection.openPerishable(new LinkAddress.Tcp(address.host(), address.port()));
    } catch (IOException e) {
      throw new IOException(
          address
              + " cannot be reached ("
              + e.getMessage()
              + "); check that socketcand runs there.",
          e);
    }
    return open(bytes, address, System::nanoTime);
  }

  static Connection open(Connection bytes, CanAddress.Socketcand address, LongSupplier nanoTime)
      throws IOException {
    var client = new SocketcandClient(bytes, address, nanoTime);
    try {
      client.expect("", "hi", "does not greet as socketcand does", "check the port");
      client.expect(
          "< open " + address.bus() + " >",
          "ok",
          "did not open the bus " + address.bus(),
          "name one that socketcand was given with -i");
      client.expect("< rawmode >", "ok", "did not enter raw mode", "use a server that has it");
      return client;
    } catch (IOException e) {
      client.close();
      throw e;
    }
  }

  private void expect(String request, String wanted, String failure, String remedy)
      throws IOException {
    String reply;
    try {
      say(request);
      reply = awaitReply();
    } catch (IOException e) {
      reply = "it hung up";
    }
    if (!reply.equals(wanted)) {
      throw new IOException(address + " " + failure + " (" + reply + "); " + remedy + ".");
    }
  }

  private String awaitReply() throws IOException {
    for (long askedAt = nanoTime.getAsLong(); nanoTime.getAsLong() - askedAt < HANDSHAKE_NANOS; ) {
      String reply = nextMessage().orElse("").strip();
      if (reply.equals("hi") || reply.equals("ok") || reply.startsWith("error")) {
        return reply;
      }
    }
    return "no answer";
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    try {
      return super.read(buffer);
    } catch (IOException e) {
      throw hungUp(e);
    }
  }

  @Override
  Optional<CanFrame> take(String message) {
    if (message.strip().equals("echo")) {
      echoAwaited = false;
    }
    return SocketcandCodec.decodeFrame(message.strip());
  }

  @Override
  public void write(byte[] records) throws IOException {
    String text = encodeAll(records, SocketcandCodec::encodeSend);
    if (!echoAwaited) {
      echoAskedAt = nanoTime.getAsLong();
      echoAwaited = true;
      text += "< echo >";
    }
    try {
      say(text);
    } catch (IOException e) {
      throw hungUp(e);
    }
  }

  @Override
  public boolean isCongested() {
    return echoAwaited && nanoTime.getAsLong() - echoAskedAt >= ECHO_OVERDUE_NANOS;
  }

  /** socketcand also hangs up when it cannot write to the bus. */
  private IOException hungUp(IOException cause) {
    return new IOException(
        address
            + " ended the connection; check that socketcand runs, that its bus is up, and that the"
            + " controller is on.",
        cause);
  }
}
