package evse2mqtt.simulation.site;

import evse2mqtt.charging.Moment;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.Config;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import evse2mqtt.simulation.Dice;
import evse2mqtt.simulation.Timeline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Boards, bridges and a broker on one clock. Only the threads and the network are not real. */
final class World {
  static final int TICK = 50;

  final Timeline timeline = new Timeline();
  final Network network;

  /** The first has the circuits. */
  final List<Host> hosts;

  private final Map<String, Bay> bays = new LinkedHashMap<>();
  private final List<Runnable> observers = new ArrayList<>();

  /**
   * @param files each bridge's configuration
   */
  World(List<String> files, Dice dice) {
    network = new Network(timeline, dice);
    hosts = files.stream().map(yaml -> new Host(read(yaml), timeline, network)).toList();
    hosts.forEach(host -> host.bays.forEach(bay -> bays.put(bay.config.name(), bay)));
  }

  private static Config read(String yaml) {
    try {
      return new ConfigReader(Boards.ALL, Map.of()).read(YamlFile.parse("site", yaml), Path.of(""));
    } catch (ConfigException e) {
      throw new AssertionError(yaml, e);
    }
  }

  static Moment moment(Timeline timeline) {
    return new Moment(TimeUnit.MILLISECONDS.toNanos(timeline.now()), timeline.wall());
  }

  long now() {
    return timeline.now();
  }

  Bay bay(String name) {
    return bays.get(name);
  }

  void afterEachTick(Runnable observer) {
    observers.add(observer);
  }

  void every(int millis, Runnable action) {
    timeline.after(
        millis,
        () -> {
          action.run();
          every(millis, action);
        });
  }

  /** As an outside client. */
  void publish(String topic, String payload) {
    network.publish(topic, () -> payload, false);
  }

  void run(long millis) {
    for (long end = now() + millis; now() < end; ) {
      long next = now() + TICK;
      timeline.after(TICK, () -> {});
      while (now() < next) {
        timeline.advanceTowards(next);
        timeline.runWhatIsDue();
      }
      Moment now = moment(timeline);
      hosts.forEach(host -> host.work(now));
      observers.forEach(Runnable::run);
    }
  }
}
