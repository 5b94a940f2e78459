package evse2mqtt.link.can;

import evse2mqtt.link.Connection;
import java.io.IOException;
import java.nio.file.Path;

/** The far ends of the CAN links, for a simulated board. Each carries whole frame records. */
public final class CanAdapters {
  private CanAdapters() {}

  /** Plays the adapter on a serial line. */
  public static Connection slcan(Connection bytes) {
    return new SlcanAdapter(bytes);
  }

  /** Plays the server for a client that has just connected. Reading carries out the handshake. */
  public static Connection socketcand(Connection accepted, String bus) {
    return new SocketcandServer(accepted, bus, System::nanoTime);
  }

  /** Joins a kernel interface as one more node. */
  public static Connection socketCan(String device, Path nativeScratch) throws IOException {
    return SocketCanConnection.open(device, nativeScratch);
  }
}
