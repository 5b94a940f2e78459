package evse2mqtt.benchmark;

import static java.time.Duration.ofSeconds;

import evse2mqtt.board.yeti.wire.V2;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;

/** Memory and processor time of each, side by side, while a car charges and a controller steers. */
final class Footprint {
  private static final int SECONDS = 600;

  private Footprint() {}

  static void measure(Lab lab, Table table) throws IOException {
    List<Stand> stands = Stand.ofEach(lab);
    stands.forEach(stand -> stand.yeti().board.arrive());
    int half = lab.scaled(SECONDS) / 2;
    steer(lab, stands, half);
    var before = new EnumMap<Contender, Long>(Contender.class);
    stands.forEach(stand -> before.put(stand.contender(), stand.child().processorNanos()));
    long since = System.nanoTime();
    steer(lab, stands, half);

    var processor = new EnumMap<Contender, Double>(Contender.class);
    var memory = new EnumMap<Contender, Double>(Contender.class);
    var anonymous = new EnumMap<Contender, Double>(Contender.class);
    for (Stand stand : stands) {
      long used = stand.child().processorNanos() - before.get(stand.contender());
      processor.put(stand.contender(), 100.0 * used / (System.nanoTime() - since));
      memory.put(stand.contender(), stand.child().residentMb());
      anonymous.put(stand.contender(), stand.child().anonymousMb());
      if (stand.isBridge() && !stand.yeti().board.outlet().live()) {
        throw new IllegalStateException("The car is not charging.");
      }
    }
    table.add(
        "Resident memory, MB",
        memory,
        Table.Target.times(1.15, memory.get(Contender.FLOOR), "floor"),
        Table.Target.times(0.75, memory.get(Contender.NODE_RED), "Node-RED"));
    table.add("Of that, not backed by a file, MB", anonymous);
    table.add("Processor, % of a core", processor, Table.Target.atMost(1));
  }

  static void steer(Lab lab, List<Stand> stands, int seconds) {
    for (int second = 0; second < seconds; second++) {
      int amperes = 8 + second % 5;
      byte[] frame = TappedYeti.frame(V2.ToBoard.newBuilder().setPwmDutyCycle(amperes * 1000 / 6));
      for (Stand stand : stands) {
        stand.command(
            lab, "set_current/solar", "{\"value\": " + amperes + ", \"ttl_s\": 60}", frame);
      }
      Lab.pause(ofSeconds(1));
    }
  }
}
