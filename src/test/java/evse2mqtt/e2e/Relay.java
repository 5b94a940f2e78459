package evse2mqtt.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The network between a bridge and its broker, which a test can watch and cut. It starts cut. */
final class Relay implements AutoCloseable {
  /**
   * A connection that got through.
   *
   * @param hello its first bytes, the CONNECT packet, as text
   */
  record Call(long atNanos, String hello, Socket caller) {}

  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final int brokerPort;
  private final List<Call> calls = new CopyOnWriteArrayList<>();
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final List<Long> refusals = new CopyOnWriteArrayList<>();
  private boolean up;

  Relay(Broker broker) throws IOException {
    this(broker.port());
  }

  Relay(int brokerPort) throws IOException {
    this.brokerPort = brokerPort;
    inBackground(
        () -> {
          while (true) {
            Socket caller = server.accept();
            inBackground(() -> serve(caller));
          }
        });
  }

  private void serve(Socket caller) throws IOException {
    try (caller;
        var broker = new Socket()) {
      if (!admit(caller, broker)) {
        return;
      }
      var buffer = new byte[4096];
      int count = Math.max(0, caller.getInputStream().read(buffer));
      calls.add(new Call(System.nanoTime(), new String(buffer, 0, count, ISO_8859_1), caller));
      broker.getOutputStream().write(buffer, 0, count);
      inBackground(() -> copy(broker, caller));
      copy(caller, broker);
    }
  }

  private synchronized boolean admit(Socket caller, Socket broker) throws IOException {
    if (up) {
      sockets.addAll(List.of(caller, broker));
      broker.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), brokerPort));
    } else {
      refusals.add(System.nanoTime());
    }
    return up;
  }

  private static void copy(Socket from, Socket to) throws IOException {
    try (to) {
      to.setTcpNoDelay(true);
      from.getInputStream().transferTo(to.getOutputStream());
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void inBackground(Work work) {
    var thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException e) {
                // A socket was closed, which is how each of these threads ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  String url() {
    return "mqtt://127.0.0.1:" + server.getLocalPort();
  }

  /** The lines of a configuration that lead here. */
  String yaml() {
    return "mqtt: {url: '" + url() + "'}\n";
  }

  synchronized Relay mend() {
    up = true;
    return this;
  }

  synchronized void cut() throws IOException {
    up = false;
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  List<Call> calls() {
    return List.copyOf(calls);
  }

  /** When each caller was turned away, by {@link System#nanoTime}. */
  List<Long> refusals() {
    return List.copyOf(refusals);
  }

  @Override
  public void close() throws IOException {
    cut();
    server.close();
  }
}
