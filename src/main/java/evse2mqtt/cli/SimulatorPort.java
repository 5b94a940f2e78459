package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.link.Connection;
import evse2mqtt.link.Link;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.link.PseudoTerminal;
import evse2mqtt.link.ReconnectingLink;
import evse2mqtt.link.SerialConnection;
import evse2mqtt.link.SerialLibrary;
import evse2mqtt.link.TcpConnection;
import evse2mqtt.sim.LiveSimulator;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a host program finds a simulated board. */
final class SimulatorPort implements Closeable {
  private final String address;
  private final Link link;
  private final Closeable resource;

  private SimulatorPort(String address, Connection.Opener opener, Closeable resource) {
    this.address = address;
    this.resource = resource;
    link = new ReconnectingLink("host", opener);
  }

  static SimulatorPort open(String text) throws ConfigException, IOException {
    if (text.equals("pty")) {
      var terminal = PseudoTerminal.create();
      return new SimulatorPort(terminal.device().toString(), () -> terminal, () -> {});
    }
    if (text.startsWith("/") || text.startsWith(".")) {
      return onPath(Path.of(text));
    }
    try {
      if (LinkAddress.parse(text) instanceof LinkAddress.Tcp tcp) {
        return listen(tcp);
      }
      throw new IllegalArgumentException();
    } catch (IllegalArgumentException e) {
      throw new ConfigException(
          "--link must be tcp://HOST:PORT, pty, or a path such as /tmp/yeti.");
    }
  }

  private static SimulatorPort listen(LinkAddress.Tcp tcp) throws IOException {
    try {
      var server = new ServerSocket(tcp.port(), 1, InetAddress.getByName(tcp.host()));
      var bound = new LinkAddress.Tcp(tcp.host(), server.getLocalPort());
      return new SimulatorPort(bound.toString(), () -> TcpConnection.accept(server), server);
    } catch (IOException e) {
      throw new IOException(
          "Cannot listen on "
              + tcp
              + ": "
              + e.getMessage()
              + ". Choose another port, or 0 for any.",
          e);
    }
  }

  private static SimulatorPort onPath(Path path) throws IOException {
    if (Files.exists(path)) {
      SerialLibrary.loadPrivately();
      // Once now, so that a wrong path is an error and not an endless retry.
      SerialConnection.open(path, SerialConnection.USUAL_BAUD_RATE).close();
      return new SimulatorPort(
          path.toString(),
          () -> SerialConnection.open(path, SerialConnection.USUAL_BAUD_RATE),
          () -> {});
    }
    var terminal = PseudoTerminal.create();
    try {
      // All that can be here is a link left dangling by a simulator that was killed.
      Files.deleteIfExists(path);
      Files.createSymbolicLink(path, terminal.device());
    } catch (IOException e) {
      throw new IOException(
          "Cannot create " + path + ". Choose a path in a directory that you can write to.", e);
    }
    return new SimulatorPort(path.toString(), () -> terminal, () -> Files.deleteIfExists(path));
  }

  String address() {
    return address;
  }

  /** The board runs whether or not a host is there, as a real one does. */
  void serve(LiveSimulator simulator) {
    link.start(
        new Link.Listener() {
          @Override
          public void opened() {}

          @Override
          public void received(byte[] bytes) {
            simulator.receive(bytes);
          }

          @Override
          public void lost(String cause) {}
        });
    simulator.start(link::send);
  }

  @Override
  public void close() throws IOException {
    link.close();
    resource.close();
  }
}
