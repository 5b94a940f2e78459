package evse2mqtt.cli;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.Blueprint;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.link.Link;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.link.ReconnectingLink;
import evse2mqtt.link.ResettableLink;
import evse2mqtt.link.SerialConnection;
import evse2mqtt.link.SimulatedLink;
import evse2mqtt.link.TcpConnection;
import evse2mqtt.sim.LiveSimulator;
import org.jspecify.annotations.Nullable;

/**
 * The way to one configured board.
 *
 * @param simulator null for a real board
 */
record Wiring(Link link, @Nullable LiveSimulator simulator) {
  /**
   * @param withTraffic whether cars come and go at a simulated board
   */
  static Wiring of(EvseConfig evse, boolean withTraffic) {
    String name = evse.name();
    if (evse.link() instanceof LinkAddress.Sim sim) {
      String variant = requireNonNullElse(sim.variant(), evse.blueprint().simulatorVariant());
      var simulator = new LiveSimulator(name, evse.type().simulator(variant), withTraffic);
      // Never the configured line: trying a configuration out must not reset a real board.
      boolean resetLine =
          evse.reset() != null || evse.blueprint().has(Blueprint.Trait.NEEDS_RESET_LINE);
      return new Wiring(new SimulatedLink(simulator, resetLine), simulator);
    }
    Link link =
        new ReconnectingLink(
            name,
            evse.link() instanceof LinkAddress.Serial serial
                ? () -> SerialConnection.open(serial.device(), evse.baudRate())
                : () -> TcpConnection.open((LinkAddress.Tcp) evse.link()));
    return new Wiring(
        evse.reset() == null ? link : new ResettableLink(name, link, evse.reset().open()), null);
  }
}
