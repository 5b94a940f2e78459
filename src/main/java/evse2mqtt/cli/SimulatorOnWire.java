package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.link.Connection;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.link.PseudoTerminal;
import evse2mqtt.link.SerialConnection;
import evse2mqtt.link.SerialLibrary;
import evse2mqtt.link.TcpConnection;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Puts a simulated board on a stream of bytes: a pseudo-terminal, a serial device or a TCP port.
 *
 * @param resource what to close at the end, beside the connection
 */
record SimulatorOnWire(String address, Connection.Opener opener, Closeable resource) {
  static SimulatorOnWire open(String text) throws ConfigException, IOException {
    if (text.equals("pty")) {
      var terminal = PseudoTerminal.create();
      return new SimulatorOnWire(terminal.device().toString(), () -> terminal, () -> {});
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

  private static SimulatorOnWire listen(LinkAddress.Tcp tcp) throws IOException {
    ServerSocket server = bind(tcp);
    var bound = new LinkAddress.Tcp(tcp.host(), server.getLocalPort());
    return new SimulatorOnWire(bound.toString(), () -> TcpConnection.accept(server), server);
  }

  static ServerSocket bind(LinkAddress.Tcp tcp) throws IOException {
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

  private static SimulatorOnWire onPath(Path path) throws IOException {
    if (Files.exists(path)) {
      SerialLibrary.loadPrivately();
      // Once now, so that a wrong path is an error and not an endless retry.
      SerialConnection.open(path, SerialConnection.USUAL_BAUD_RATE).close();
      return new SimulatorOnWire(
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
    return new SimulatorOnWire(path.toString(), () -> terminal, () -> Files.deleteIfExists(path));
  }

  SimulatorPort port() {
    return new SimulatorPort(address, opener, resource);
  }
}
