package evse2mqtt.board.ctrl22.sim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.Simulator;
import java.util.ArrayList;
import java.util.List;

/** A simulator with a clock and a scripted host. */
final class Workbench {
  record Heard(long millis, String line) {}

  final Simulator simulator;
  private final List<Heard> heard = new ArrayList<>();
  private long nowMillis;

  Workbench(Simulator simulator) {
    this.simulator = simulator;
  }

  /** One second after power-up, with all that was said so far forgotten. */
  static Workbench booted(Simulator simulator) {
    var bench = new Workbench(simulator);
    bench.listen(1_000);
    return bench;
  }

  static Workbench idle() {
    return booted(Ctrl22Simulators.current());
  }

  /** Just after the board reported this state, with a car of this kind. */
  static Workbench reaching(int state, String carKind) {
    Workbench bench = idle();
    bench.simulator.arrive(carKind);
    bench.await(state);
    return bench;
  }

  static Workbench charging() {
    Workbench bench = reaching(33, "ordinary");
    bench.pass(50);
    return bench;
  }

  long nowMillis() {
    return nowMillis;
  }

  void pass(long millis) {
    for (long end = nowMillis + millis; nowMillis < end; ) {
      simulator.advanceTo(
          ++nowMillis, bytes -> heard.add(new Heard(nowMillis, new String(bytes, ISO_8859_1))));
    }
  }

  void passUntil(long millis) {
    pass(millis - nowMillis);
  }

  /** Lets time pass, and returns all that was heard since this was last called. */
  List<Heard> record(long millis) {
    pass(millis);
    List<Heard> all = List.copyOf(heard);
    heard.clear();
    return all;
  }

  /** Like {@link #record}, as lines without their ends. */
  List<String> listen(long millis) {
    return record(millis).stream().map(h -> h.line().replace("\r\n", "")).toList();
  }

  /** Like {@link #record}, with only the reported states. */
  List<Integer> states(long millis) {
    return listen(millis).stream()
        .filter(line -> line.startsWith("[ccss="))
        .map(line -> Integer.valueOf(line.replaceAll("\\D", "")))
        .toList();
  }

  /** Waits for the report of a state, and returns how long that took. */
  long await(int state) {
    for (long waited = 1; waited < 120_000; waited++) {
      if (states(1).contains(state)) {
        return waited;
      }
    }
    throw new AssertionError("State " + state + " was never reported");
  }

  void type(String bytes) {
    simulator.receive(bytes.getBytes(ISO_8859_1));
  }

  void send(String line) {
    type(line + "\r\n");
  }

  /** Sends a line and returns the reply, or nothing. Reports stay to be listened to. */
  String ask(String line) {
    pass(20);
    int before = heard.size();
    send(line);
    pass(50);
    return heard.stream()
        .skip(before)
        .map(h -> h.line().strip())
        .filter(Workbench::isReply)
        .findFirst()
        .orElse("");
  }

  static boolean isReply(String line) {
    return !line.startsWith("[") && !line.startsWith("%");
  }

  void act(String action) {
    act(action, "");
  }

  void act(String action, String argument) {
    simulator.act(action, argument);
  }

  Outlet outlet() {
    return simulator.outlet();
  }
}
