package evse2mqtt.board.advantics;

import static java.time.Duration.ofSeconds;

import evse2mqtt.board.advantics.sim.Inlet;
import evse2mqtt.board.advantics.sim.PistolSimulators;
import evse2mqtt.board.advantics.sim.Quirk;
import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.board.advantics.wire.Telegram;
import evse2mqtt.evse.Rig;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.Simulator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Rigs on a simulated pistol, and what was said on its bus. */
final class Bus {
  private Bus() {}

  static Rig idle(Interface version, Inlet inlet, String settings, Quirk... quirks) {
    Simulator pistol = PistolSimulators.dc(version, inlet, 1, Set.of(quirks));
    return Rig.unattended(
            version == Interface.V2 ? "advantics:v2" : "advantics:v3", pistol, settings)
        .startBridge()
        .advance(ofSeconds(2));
  }

  static Rig ccs(Interface version, String settings, Quirk... quirks) {
    return idle(version, Inlet.CCS, settings, quirks);
  }

  /** At its full current. */
  static Rig charging(Interface version, String settings, String vehicle, Quirk... quirks) {
    Rig evse = ccs(version, settings, quirks).arrive(vehicle);
    evse.until(Outlet::live);
    return evse.advance(ofSeconds(8));
  }

  static void untilStep(Rig evse, String step) {
    evse.until(outlet -> evse.text("step").equals(step));
  }

  /** One signal in every frame of a message that the bridge sent. */
  static List<String> sent(Rig evse, String message, String signal) {
    return evse.sent(message).stream()
        .map(frame -> frame.value().getAsJsonObject().get(signal).getAsString())
        .toList();
  }

  static List<String> enables(Rig evse) {
    return changes(sent(evse, "Power_Modules_Status", "System_Enable"));
  }

  static List<String> flag(Rig evse, String name) {
    return changes(sent(evse, "Sequence_Control", name));
  }

  static List<String> modes(Rig evse) {
    return changes(
        evse.stage().setpoints().stream()
            .map(setpoint -> setpoint.mode().name().toLowerCase(Locale.ROOT))
            .toList());
  }

  static List<String> changes(List<String> values) {
    return IntStream.range(0, values.size())
        .filter(i -> i == 0 || !values.get(i).equals(values.get(i - 1)))
        .mapToObj(values::get)
        .toList();
  }

  static Rig inject(Rig evse, Telegram message) {
    return evse.inject(message.frame().toRecord());
  }
}
