package evse2mqtt.cli;

import evse2mqtt.link.Connection;
import evse2mqtt.link.Link;
import evse2mqtt.link.ReconnectingLink;
import evse2mqtt.sim.LiveSimulator;
import java.io.Closeable;
import java.io.IOException;

/**
 * Where a host program finds a simulated board.
 *
 * @param resource what to close at the end, beside the link
 */
record SimulatorPort(String address, Link link, Closeable resource) implements Closeable {
  SimulatorPort(String address, Connection.Opener opener, Closeable resource) {
    this(address, new ReconnectingLink("host", opener), resource);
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
