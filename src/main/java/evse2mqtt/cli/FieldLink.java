package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.field.FieldClock;
import evse2mqtt.field.Hookup;
import evse2mqtt.field.Operator;
import evse2mqtt.field.StreamOperator;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.link.SerialConnection;
import evse2mqtt.link.SerialLibrary;
import evse2mqtt.link.TcpConnection;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The board that a field tool works on. There is no default: these tools change what they find. */
final class FieldLink {
  /** Long enough to finish writing an image. */
  private static final Duration TO_FINISH = Duration.ofMinutes(3);

  @Option(
      names = "--link",
      required = true,
      paramLabel = "LINK",
      description = "The board's serial device. Only a Ctrl22 can also be on tcp://HOST:PORT.")
  private String link;

  Hookup serial() throws ConfigException {
    return hookup(false);
  }

  Hookup serialOrTcp() throws ConfigException {
    return hookup(true);
  }

  private Hookup hookup(boolean tcpWorks) throws ConfigException {
    var refusal =
        new ConfigException(
            "--link must be a serial device such as /dev/ttyUSB0"
                + (tcpWorks
                    ? ", or tcp://HOST:PORT."
                    : ": this board's tool needs the port itself."));
    LinkAddress address;
    try {
      address = LinkAddress.parse(link);
    } catch (IllegalArgumentException e) {
      throw refusal;
    }
    if (address instanceof LinkAddress.Serial serial) {
      return new Hookup(
          serial,
          () -> SerialConnection.open(serial.device(), SerialConnection.USUAL_BAUD_RATE),
          FieldClock.REAL);
    }
    if (tcpWorks && address instanceof LinkAddress.Tcp tcp) {
      return new Hookup(tcp, () -> TcpConnection.open(tcp), FieldClock.REAL);
    }
    throw refusal;
  }

  /** From here on a signal only asks the tool to stop, and the port works until it has. */
  static Operator begin(Hookup hookup, PrintWriter out) throws IOException {
    if (hookup.address() instanceof LinkAddress.Serial) {
      SerialLibrary.loadPrivately();
      Termination.listen(SerialLibrary::addShutdownHook, TO_FINISH);
    } else {
      Termination.listen(Runtime.getRuntime()::addShutdownHook, TO_FINISH);
    }
    return new StreamOperator(System.in, out, Termination::requested);
  }
}
