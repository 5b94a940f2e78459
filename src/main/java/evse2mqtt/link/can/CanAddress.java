package evse2mqtt.link.can;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a CAN bus is. */
public sealed interface CanAddress {
  /** A network interface of the Linux kernel. */
  record SocketCan(String device) implements CanAddress {
    @Override
    public String toString() {
      return "socketcan:" + device;
    }
  }

  /** A serial adapter that speaks Lawicel's ASCII protocol. */
  record Slcan(Path device) implements CanAddress {
    @Override
    public String toString() {
      return "slcan:" + device;
    }
  }

  /** One bus of a socketcand server. */
  record Socketcand(String host, int port, String bus) implements CanAddress {
    private static final int USUAL_PORT = 29_536;

    @Override
    public String toString() {
      return "socketcand://" + host + ":" + port + "/" + bus;
    }
  }

  /**
   * @throws IllegalArgumentException saying what an address must be
   */
  static CanAddress parse(String text) {
    // Linux allows an interface's name 15 characters.
    String name = "([\\w.-]{1,15})";
    Matcher kernel = Pattern.compile("(?i)socketcan:" + name).matcher(text);
    if (kernel.matches()) {
      return new SocketCan(kernel.group(1));
    }
    Matcher serial = Pattern.compile("(?i)slcan:(/\\P{Cntrl}+)").matcher(text);
    if (serial.matches()) {
      return new Slcan(Path.of(serial.group(1)));
    }
    Matcher server =
        Pattern.compile("(?i)socketcand://([\\w.-]+|\\[[\\da-f:]+])(?::(\\d{1,5}))?/" + name)
            .matcher(text);
    if (server.matches()) {
      int port =
          server.group(2) == null ? Socketcand.USUAL_PORT : Integer.parseInt(server.group(2));
      if (port <= 0xFFFF) {
        return new Socketcand(server.group(1), port, server.group(3));
      }
    }
    throw new IllegalArgumentException(
        "socketcan:can0, slcan:/dev/ttyACM0, or socketcand://host:port/can0");
  }
}
