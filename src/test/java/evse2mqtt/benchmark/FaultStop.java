package evse2mqtt.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;

import evse2mqtt.board.yeti.wire.V2;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** From a residual-current trip in mid-charge to the frame that withdraws the permission. */
final class FaultStop {
  /** A sample takes a whole charge, so several boards of one bridge take them side by side. */
  private static final int BOARDS = 5;

  private static final int TRIPS_EACH = 60;
  private static final int ROUND_TRIPS = 200;
  private static final int COMMANDS_A_SECOND = 5000;
  private static final Duration BURST_EVERY = ofMillis(10);

  private final Lab lab;
  private final List<TappedYeti> yetis = new ArrayList<>();

  private FaultStop(Lab lab) {
    this.lab = lab;
  }

  static void measure(Lab lab, Table table) throws Exception {
    var part = new FaultStop(lab);
    part.startBridge();
    part.trips(lab.scaled(10));
    Samples idle = part.trips(lab.scaled(TRIPS_EACH));
    double roundTrip = part.floorsRoundTrip().percentile(99);
    Samples flooded = part.tripsUnderFlood();
    lab.broker.signal("STOP");
    Samples frozen = part.trips(lab.scaled(TRIPS_EACH));
    lab.broker.signal("CONT");

    table.add("Fault frame to stop, median, ms", idle.percentile(50));
    var target = Table.Target.times(2, roundTrip, "the floor's way up and down");
    String measure = "Fault frame to stop, 99th percentile, ms";
    table.add(
        measure, Map.of(Contender.BRIDGE, idle.percentile(99), Contender.FLOOR, roundTrip), target);
    table.add("The same under 5000 commands a second", flooded.percentile(99), target);
    table.add("The same with the broker frozen", frozen.percentile(99), target);
  }

  private void startBridge() throws IOException {
    var evses = new ArrayList<String>();
    for (int i = 0; i < BOARDS; i++) {
      yetis.add(new TappedYeti(lab));
      evses.add("bay%d: {%s, link: %s}".formatted(i, Contender.YETI, yetis.get(i).board.device()));
    }
    Path home = lab.newDirectory();
    lab.serve(Contender.bridge(lab, home, evses), home);
  }

  private Samples floorsRoundTrip() throws IOException {
    Stand floor = Stand.of(lab, Contender.FLOOR);
    var samples = new Samples();
    for (int i = -lab.scaled(ROUND_TRIPS) / 2; i < lab.scaled(ROUND_TRIPS); i++) {
      long took =
          Latency.up(lab, floor, !floor.yeti().board.outlet().carAttached())
              + Latency.down(lab, floor, true);
      if (i >= 0) {
        samples.add(took);
      }
    }
    floor.child().close();
    return samples;
  }

  private Samples trips(int each) {
    var samples = new Samples();
    yetis.stream()
        .map(
            yeti ->
                CompletableFuture.runAsync(
                    () -> IntStream.range(0, each).forEach(i -> samples.add(trip(yeti))),
                    work -> new Thread(work).start()))
        .toList()
        .forEach(CompletableFuture::join);
    return samples;
  }

  private static long trip(TappedYeti yeti) {
    yeti.board.arrive();
    Lab.until(() -> yeti.board.outlet().live());
    // At any moment of the bridge's own traffic, as a real one would come.
    Lab.pause(ofMillis(100 + new Random().nextInt(400)));
    var tripped =
        yeti.expect(
            V2.FromBoard.newBuilder()
                .setErrorFlags(V2.ErrorFlags.newBuilder().setRcdTriggered(true)));
    var stopped = yeti.expect(V2.ToBoard.newBuilder().setAllowPowerOn(false));
    yeti.board.act("fault", "rcd");
    long took = stopped.passedAt() - tripped.passedAt();
    var left = yeti.expect(V2.FromBoard.newBuilder().setCpState(V2.CpState.CP_A));
    yeti.board.act("unplug", "");
    yeti.board.act("repair", "");
    left.passedAt();
    Lab.pause(ofMillis(100));
    return took;
  }

  private Samples tripsUnderFlood() throws IOException {
    var senders = new ArrayList<Child>();
    for (int i = 0; i < BOARDS; i++) {
      String topic = "bridge/bay" + i + "/command/set_current/flood";
      senders.add(
          lab.start(
              List.of("mosquitto_pub", "-h", "127.0.0.1", "-p", "" + lab.port, "-t", topic, "-l"),
              lab.newDirectory()));
    }
    int inABurst = (int) (COMMANDS_A_SECOND * BURST_EVERY.toMillis() / 1000 / BOARDS);
    byte[] burst = "15\n16\n".repeat(inABurst / 2).getBytes(UTF_8);
    var clock = Executors.newSingleThreadScheduledExecutor();
    var flood =
        clock.scheduleAtFixedRate(
            () -> senders.forEach(sender -> type(sender, burst)),
            0,
            BURST_EVERY.toMillis(),
            TimeUnit.MILLISECONDS);
    try {
      Samples samples = trips(lab.scaled(TRIPS_EACH));
      if (flood.isDone()) {
        throw new IllegalStateException("The flood ended early.");
      }
      return samples;
    } finally {
      clock.shutdownNow();
      senders.forEach(Child::close);
    }
  }

  private static void type(Child sender, byte[] lines) {
    try {
      sender.process().getOutputStream().write(lines);
      sender.process().getOutputStream().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
