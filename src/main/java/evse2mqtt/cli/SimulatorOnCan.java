package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.link.Connection;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.link.ScratchDirectory;
import evse2mqtt.link.TcpConnection;
import evse2mqtt.link.can.CanAdapters;
import evse2mqtt.link.can.CanAddress;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;

/** Puts a simulated board on a CAN bus, and plays the adapter or server in front of that. */
final class SimulatorOnCan {
  private SimulatorOnCan() {}

  static SimulatorPort open(String text) throws ConfigException, IOException {
    String device = text.replaceFirst("(?i)^slcan:", "");
    if (device.equals("pty") || device.startsWith("/") || device.startsWith(".")) {
      var wire = SimulatorOnWire.open(device);
      return new SimulatorPort(
          new CanAddress.Slcan(Path.of(wire.address()).toAbsolutePath()).toString(),
          () -> CanAdapters.slcan(wire.opener().open()),
          wire.resource());
    }
    CanAddress address = canAddress(text);
    if (address instanceof CanAddress.Socketcand wanted) {
      ServerSocket server = SimulatorOnWire.bind(new LinkAddress.Tcp(wanted.host(), wanted.port()));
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

  private static SimulatorPort onInterface(CanAddress.SocketCan address) throws IOException {
    // Once loaded, the native part needs its file no more.
    try (var scratch = ScratchDirectory.create()) {
      Connection.Opener opener = () -> CanAdapters.socketCan(address.device(), scratch.path());
      // Once now, so that a wrong name is an error and not an endless retry.
      opener.open().close();
      return new SimulatorPort(address.toString(), opener, () -> {});
    }
  }
}
