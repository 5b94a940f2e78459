package evse2mqtt.board.chargebyte.sim;

import com.google.gson.JsonParser;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.chargebyte.Packet;
import evse2mqtt.sim.Simulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;

/** A simulated controller with a clock and a scripted host, which hears frames as hex. */
final class ControllerBench {
  static final int NOT_READY = 0x00;
  static final int READY = 0x10;
  static final int EMERGENCY_STOP = 0x20;
  static final Predicate<String> STATE = frame -> frame.startsWith("a510");
  static final Predicate<String> ERROR = frame -> frame.startsWith("a50e");
  private static final Predicate<String> TEMPERATURES = frame -> frame.startsWith("a508");
  private static final Path VECTORS = Path.of("src/test/resources/vectors/charge-control-y.jsonl");

  final Simulator simulator;
  private long nowMillis;
  private long nextControlMillis = Long.MAX_VALUE;
  private int controlByte;

  ControllerBench(Simulator simulator) {
    this.simulator = simulator;
  }

  /** The host has been sending Ready for long enough that a willing vehicle is in C. */
  static ControllerBench charging(Simulator simulator, String vehicle) {
    var board = new ControllerBench(simulator);
    simulator.arrive(vehicle);
    board.keepSending(READY);
    board.listen(2_000);
    return board;
  }

  static String vector(String name) {
    try {
      return Files.readAllLines(VECTORS).stream()
          .map(line -> JsonParser.parseString(line).getAsJsonObject())
          .filter(vector -> vector.get("name").getAsString().equals(name))
          .findFirst()
          .orElseThrow()
          .get("hex")
          .getAsString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] control(long d0) {
    return new Packet(0x11, d0 << 56).frame();
  }

  static byte[] inquiry(long id) {
    return new Packet(0xFF, id << 56).frame();
  }

  /** Sends a control frame now and every 100 ms. */
  void keepSending(int d0) {
    controlByte = d0;
    nextControlMillis = nowMillis;
  }

  void stopSending() {
    nextControlMillis = Long.MAX_VALUE;
  }

  List<String> listen(long millis) {
    var heard = new ArrayList<String>();
    nowMillis += millis;
    for (; nextControlMillis < nowMillis; nextControlMillis += 100) {
      simulator.advanceTo(nextControlMillis, frame -> heard.add(read(frame)));
      simulator.receive(control(controlByte));
    }
    simulator.advanceTo(nowMillis, frame -> heard.add(read(frame)));
    return heard;
  }

  List<String> inquire(int id) {
    simulator.receive(inquiry(id));
    return listen(8);
  }

  /** D0 to D2 of a fresh report: CE and ID, the reason, and 40 for safe state. */
  String state() {
    return fresh(STATE).substring(4, 10);
  }

  /** The four words of a fresh report. */
  String temperatures() {
    return fresh(TEMPERATURES).substring(4, 20);
  }

  void act(String action, String argument) {
    simulator.act(action, argument);
  }

  boolean hvReady() {
    return simulator.outlet().live();
  }

  private String fresh(Predicate<String> kind) {
    return listen(120).stream().filter(kind).reduce((older, newer) -> newer).orElseThrow();
  }

  private static String read(byte[] frame) {
    try {
      return HexFormat.of().formatHex(Packet.read(frame).frame());
    } catch (BadFrameException e) {
      return "damaged";
    }
  }
}
