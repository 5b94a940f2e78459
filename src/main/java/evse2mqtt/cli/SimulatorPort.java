package evse2mqtt.cli;

import static java.util.Objects.requireNonNull;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.link.Connection;
import evse2mqtt.link.Link;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.link.PseudoTerminal;
import evse2mqtt.link.ReconnectingLink;
import evse2mqtt.link.ScratchDirectory;
import evse2mqtt.link.SerialConnection;
import evse2mqtt.link.SerialLibrary;
import evse2mqtt.link.TcpConnection;
import evse2mqtt.link.can.CanAdapters;
import evse2mqtt.link.can.CanAddress;
import evse2mqtt.sim.LiveSimulator;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Where a host program finds a simulated board. */
final class SimulatorPort implements Closeable {
  private final String address;
  private final Connection.@Nullable Opener opener;
  private final Link link;
  private final Closeable resource;

  private SimulatorPort(String address, Connection.Opener opener, Closeable resource) {
    this.address = address;
    this.opener = opener;
    this.resource = resource;
    link = new ReconnectingLink("host", opener);
  }

  /** On a link that opens itself. */
  SimulatorPort(String address, Link link) {
    this.address = address;
    this.link = link;
    opener = null;
    resource = () -> {};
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

  /** For a board on a CAN bus: the port plays the adapter or server in front of that. */
  static SimulatorPort openCan(String text) throws ConfigException, IOException {
    String device = text.replaceFirst("(?i)^slcan:", "");
    if (device.equals("pty") || device.startsWith("/") || device.startsWith(".")) {
      SimulatorPort bytes = open(device);
      return bytes.as(
          new CanAddress.Slcan(Path.of(bytes.address).toAbsolutePath()), CanAdapters::slcan);
    }
    CanAddress address = canAddress(text);
    if (address instanceof CanAddress.Socketcand wanted) {
      ServerSocket server = bind(new LinkAddress.Tcp(wanted.host(), wanted.port()));
      return new SimulatorPort(
          new CanAddress.Socketcand(wanted.host(), server.getLocalPort(), wanted.bus()).toString(),
          () -> CanAdapters.socketcand(TcpConnection.accept(server), wanted.bus()),
          server);
    }
    return onInterface((CanAddress.SocketCan) address);
  }

  private static CanAddress canAddress(String text) throws ConfigException {
    try {
      return CanAddress.parse(text.replaceFirst("(?i)^tcp://(.+:\\d+)/?$", "socketcand://$1/can0"));
    } catch (IllegalArgumentException e) {
      throw new ConfigException(
          "--link must be socketcan:INTERFACE, socketcand://HOST:PORT/BUS, tcp://HOST:PORT, pty, or"
              + " a path such as slcan:/tmp/can.");
    }
  }

  private SimulatorPort as(CanAddress named, UnaryOperator<Connection> adapter) {
    Connection.Opener bytes = requireNonNull(opener);
    return new SimulatorPort(named.toString(), () -> adapter.apply(bytes.open()), resource);
  }

  private static SimulatorPort onInterface(CanAddress.SocketCan address) throws IOException {
    // Once loaded, the native part needs its file no more.
    try (var scratch = ScratchDirectory.create()) {
      Connection.Opener opener = () -> CanAdapters.socketCan(address.device(), scratch.path());
      // Once now, so that a wrong name is an error and not an endless retry.
      opener.open().close();
      return new SimulatorPort(address.toString(), opener, () -> {});
    }
  }

  private static SimulatorPort listen(LinkAddress.Tcp tcp) throws IOException {
    ServerSocket server = bind(tcp);
    var bound = new LinkAddress.Tcp(tcp.host(), server.getLocalPort());
    return new SimulatorPort(bound.toString(), () -> TcpConnection.accept(server), server);
  }

  private static ServerSocket bind(LinkAddress.Tcp tcp) throws IOException {
    try {
      return new ServerSocket(tcp.port(), 1, InetAddress.getByName(tcp.host()));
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
