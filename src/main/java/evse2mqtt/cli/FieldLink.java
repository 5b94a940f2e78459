package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.field.FieldClock;
import evse2mqtt.field.Hookup;
import evse2mqtt.field.Operator;
import evse2mqtt.field.StreamOperator;
import evse2mqtt.link.Connection;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.link.LinkClaim;
import evse2mqtt.link.SerialConnection;
import evse2mqtt.link.SerialLibrary;
import evse2mqtt.link.TcpConnection;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The board that a field tool works on. There is no default: these tools change what they find. */
final class FieldLink implements AutoCloseable {
  /** Long enough to finish writing an image. */
  private static final Duration TO_FINISH = Duration.ofMinutes(3);

  @Option(
      names = "--link",
      required = true,
      paramLabel = "LINK",
      description = "The board's serial device. Only a Ctrl22 can also be on tcp://HOST:PORT.")
  private String link;

  private @Nullable LinkClaim claim;

  Hookup serial() throws ConfigException, IOException {
    return hookup(false);
  }

  Hookup serialOrTcp() throws ConfigException, IOException {
    return hookup(true);
  }

  private Hookup hookup(boolean tcpWorks) throws ConfigException, IOException {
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
      return claimed(
          serial, () -> SerialConnection.open(serial.device(), SerialConnection.USUAL_BAUD_RATE));
    }
    if (tcpWorks && address instanceof LinkAddress.Tcp tcp) {
      return claimed(tcp, () -> TcpConnection.open(tcp));
    }
    throw refusal;
  }

  private Hookup claimed(LinkAddress address, Connection.Opener opener) throws IOException {
    claim = LinkClaim.take(address);
    return new Hookup(address, claim.guard(opener), FieldClock.REAL);
  }

  @Override
  public void close() {
    if (claim != null) {
      claim.close();
    }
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
