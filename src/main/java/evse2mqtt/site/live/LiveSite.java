package evse2mqtt.site.live;

import static java.util.Objects.requireNonNull;

import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Reason;
import evse2mqtt.config.SiteConfig;
import evse2mqtt.evse.Request;
import evse2mqtt.mqtt.CircuitTopics;
import evse2mqtt.mqtt.Guest;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Outgoing;
import evse2mqtt.site.Circuit;
import evse2mqtt.site.Line;
import evse2mqtt.site.Load;
import evse2mqtt.site.Site;
import evse2mqtt.store.LimitShelf;
import evse2mqtt.store.Store;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The circuits with all that they talk to. It has no thread or clock, so a test can run it through
 * a night in a moment; {@link SiteThread} runs it in real time.
 */
public final class LiveSite implements Guest {
  public static final Duration STEP_EVERY = Duration.ofMillis(200);

  private static final int MAX_WAITING_ORDERS = 500;

  private final Site site;
  private final CircuitTopics topics;
  private final Map<String, LimitShelf> shelves = new LinkedHashMap<>();
  private final Map<String, CircuitReporter> reporters = new LinkedHashMap<>();
  private final Map<String, LocalLine> locals = new HashMap<>();
  private final Map<String, Consumer<Incoming>> listeners = new LinkedHashMap<>();
  private final List<MeterFeed> meters = new ArrayList<>();
  private final Queue<CircuitTopics.Order> orders = new ArrayDeque<>();
  private boolean finished;

  /**
   * @param run a word that differs from that of any earlier run
   * @param stored by the name of each circuit
   */
  public LiveSite(
      SiteConfig config,
      String base,
      String run,
      Consumer<Outgoing> out,
      Map<String, Store.Loaded> stored) {
    List<String> names = config.circuits().stream().map(SiteConfig.Circuit::name).toList();
    topics = new CircuitTopics(base, names, out);
    names.forEach(name -> shelves.put(name, new LimitShelf(requireNonNull(stored.get(name)))));
    site =
        new Site(
            config,
            member -> member.remoteTopic() == null ? local(member, base) : remote(member, run, out),
            name -> requireNonNull(shelves.get(name)).remembered());
    for (SiteConfig.Circuit settings : config.circuits()) {
      Circuit circuit = site.circuit(settings.name());
      reporters.put(settings.name(), new CircuitReporter(circuit, topics));
      for (int phase = 0; settings.meter() != null && phase < Load.PHASES; phase++) {
        SiteConfig.Reading reading = settings.meter().readings().get(phase);
        var feed = new MeterFeed(circuit, phase, reading.path());
        meters.add(feed);
        listen(reading.topic(), feed::hear);
      }
    }
  }

  private Line local(SiteConfig.Member member, String base) {
    var line = new LocalLine(member, base);
    locals.put(member.name(), line);
    return line;
  }

  private Line remote(SiteConfig.Member member, String run, Consumer<Outgoing> out) {
    var line = new RemoteLine(member, run, out);
    line.listen(this::listen);
    return line;
  }

  private void listen(String topic, Consumer<Incoming> listener) {
    listeners.merge(topic, listener, Consumer::andThen);
  }

  /** Null for an EVSE that is in no circuit. */
  public @Nullable LocalLine lineTo(String evse) {
    return locals.get(evse);
  }

  @Override
  public List<String> filters() {
    return Stream.concat(Stream.of(topics.filter()), listeners.keySet().stream()).toList();
  }

  @Override
  public void connected() {
    // The outbox repeats the state, and each EVSE is asked again within seconds.
  }

  @Override
  public boolean takes(Incoming message) {
    Consumer<Incoming> listener = listeners.get(message.topic());
    if (listener == null) {
      return topics.route(message, this::submit);
    }
    listener.accept(message);
    return true;
  }

  private synchronized void submit(CircuitTopics.Order order) {
    if (finished) {
      order.reply().accept(Answer.refused(Reason.SHUTTING_DOWN));
    } else if (orders.size() < MAX_WAITING_ORDERS) {
      orders.add(order);
    } else {
      order.reply().accept(Answer.refused(Request.BUSY, "Too many commands. Send fewer."));
    }
  }

  private synchronized List<CircuitTopics.Order> takeOrders(boolean forGood) {
    finished = forGood;
    var taken = List.copyOf(orders);
    orders.clear();
    return taken;
  }

  public void step(Moment now) {
    var answers = new ArrayList<Runnable>();
    for (CircuitTopics.Order order : takeOrders(false)) {
      Answer answer = order.action().apply(site.circuit(order.circuit()), now);
      answers.add(() -> order.reply().accept(answer));
    }
    meters.forEach(meter -> meter.pass(now));
    site.step(now);
    shelves.forEach((name, shelf) -> shelf.keep(site.circuit(name).memory(), now));
    reporters.values().forEach(reporter -> reporter.report(!answers.isEmpty(), now));
    // After the state, so that whoever has an answer can rely on it.
    answers.forEach(Runnable::run);
  }

  /** After the last step. The shares stay as they are, and those of other bridges lapse. */
  public void finish() {
    takeOrders(true).forEach(this::submit);
    shelves.values().forEach(LimitShelf::finish);
  }
}
