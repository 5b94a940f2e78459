package evse2mqtt.link;

import evse2mqtt.link.can.CanAddress;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a board is. */
public sealed interface LinkAddress {
  String EXPECTED =
      "a serial device such as /dev/serial0, tcp://host:port, socketcan:can0, slcan:/dev/ttyACM0,"
          + " socketcand://host:port/can0, mqtt, or sim";

  record Serial(Path device) implements LinkAddress {
    @Override
    public String toString() {
      return device.toString();
    }
  }

  record Tcp(String host, int port) implements LinkAddress {
    @Override
    public String toString() {
      return "tcp://" + host + ":" + port;
    }
  }

  record Can(CanAddress bus) implements LinkAddress {
    @Override
    public String toString() {
      return bus.toString();
    }
  }

  /** Topics on a broker that is named elsewhere. */
  record Mqtt() implements LinkAddress {
    @Override
    public String toString() {
      return "mqtt";
    }
  }

  /**
   * @param variant which of the board's simulators; null for the one that suits the settings
   */
  record Sim(@Nullable String variant) implements LinkAddress {
    @Override
    public String toString() {
      return variant == null ? "sim" : "sim:" + variant;
    }
  }

  /**
   * @throws IllegalArgumentException saying what an address must be
   */
  static LinkAddress parse(String text) {
    if (text.equalsIgnoreCase("mqtt")) {
      return new Mqtt();
    }
    if (text.equalsIgnoreCase("sim")) {
      return new Sim(null);
    }
    if (text.toLowerCase(Locale.ROOT).startsWith("sim:")) {
      return new Sim(text.substring("sim:".length()).toLowerCase(Locale.ROOT));
    }
    Matcher tcp = Pattern.compile("(?i)tcp://([\\w.-]+|\\[[\\da-f:]+]):(\\d{1,5})/?").matcher(text);
    if (tcp.matches() && Integer.parseInt(tcp.group(2)) <= 0xFFFF) {
      return new Tcp(tcp.group(1), Integer.parseInt(tcp.group(2)));
    }
    if (text.startsWith("/")) {
      return new Serial(Path.of(text));
    }
    return new Can(CanAddress.parse(text));
  }

  default boolean usesSerialPort() {
    return this instanceof Serial
        || (this instanceof Can can && can.bus() instanceof CanAddress.Slcan);
  }
}
