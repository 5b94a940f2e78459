package evse2mqtt.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import evse2mqtt.board.yeti.wire.V2;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Both ways between the wire and a subscriber. The contenders take turns, sample by sample. */
final class Latency {
  /** Each has two samples of either way. */
  private static final int ROUNDS = 250;

  private static final int WARM_UP_ROUNDS = 50;

  private Latency() {}

  static void measure(Lab lab, Table table) throws IOException {
    List<Stand> stands = Stand.ofEach(lab);
    var up = new EnumMap<Contender, Samples>(Contender.class);
    var down = new EnumMap<Contender, Samples>(Contender.class);
    for (int round = -lab.scaled(WARM_UP_ROUNDS); round < lab.scaled(ROUNDS); round++) {
      for (Stand stand : stands) {
        if (round <= 0) {
          up.put(stand.contender(), new Samples());
          down.put(stand.contender(), new Samples());
        }
        up.get(stand.contender()).add(up(lab, stand, true));
        up.get(stand.contender()).add(up(lab, stand, false));
        for (boolean three : List.of(false, true)) {
          long took = down(lab, stand, three);
          // Behind a refresh, it could not be sent at once.
          if (stand.yeti().framesSinceQuiet() == 1) {
            down.get(stand.contender()).add(took);
          }
        }
      }
    }
    report(table, "Board frame to subscriber", up);
    report(table, "Command to serial bytes", down);
  }

  /** From the pilot's frame to the state that shows it, or to a relay's copy of it. */
  static long up(Lab lab, Stand stand, boolean plug) {
    var report = V2.FromBoard.newBuilder().setCpState(plug ? V2.CpState.CP_B : V2.CpState.CP_A);
    String sign =
        stand.isBridge()
            ? "\"pilot\":\"" + (plug ? "B" : "A") + "\""
            : new String(TappedYeti.frame(report), ISO_8859_1);
    var sent = stand.yeti().expect(report);
    var shown =
        lab.heard.expect(
            message ->
                message.topic().startsWith(stand.contender().base())
                    && new String(message.payload(), ISO_8859_1).contains(sign));
    stand.yeti().board.act(plug ? "plug" : "unplug", plug ? "manual" : "");
    return shown.passedAt() - sent.passedAt();
  }

  /** From a command to its frame. With no car attached, the phases may change at once. */
  static long down(Lab lab, Stand stand, boolean three) {
    var order = V2.ToBoard.newBuilder().setSetNumberOfPhases(three);
    byte[] frame = TappedYeti.frame(order);
    stand.yeti().awaitQuiet();
    var arrived = stand.yeti().expect(order);
    long sentAt = stand.command(lab, "set_phases", three ? "3" : "1", frame);
    return arrived.passedAt() - sentAt;
  }

  private static void report(Table table, String way, Map<Contender, Samples> all) {
    Map<Contender, Double> medians = Samples.percentiles(all, 50);
    table.add(
        way + ", median, ms",
        medians,
        Table.Target.times(1.3, medians.get(Contender.FLOOR), "floor"),
        Table.Target.times(1, medians.get(Contender.NODE_RED), "Node-RED"));
    Map<Contender, Double> tails = Samples.percentiles(all, 99);
    table.add(
        way + ", 99th percentile, ms",
        tails,
        Table.Target.times(2, tails.get(Contender.FLOOR), "floor"));
  }
}
