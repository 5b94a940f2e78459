package evse2mqtt.field;

import evse2mqtt.link.Connection;
import evse2mqtt.link.LinkAddress;
import java.io.IOException;
import java.util.Arrays;

/** How a tool reaches its board, and the time that passes there. */
public record Hookup(LinkAddress address, Connection.Opener opener, FieldClock clock) {
  /** What has arrived, which is nothing after a quiet moment. */
  static byte[] receive(Connection connection) throws IOException {
    var buffer = new byte[512];
    return Arrays.copyOf(buffer, connection.read(buffer));
  }

  /** The message for a board that says nothing. */
  String silence(String board) {
    return "No "
        + board
        + " answers on "
        + address
        + (address instanceof LinkAddress.Tcp
            ? ". The pass-through serves one client at a time: stop the bridge if it runs, and"
                + " check the board's supply."
            : ". Check its supply and the wiring.");
  }
}
