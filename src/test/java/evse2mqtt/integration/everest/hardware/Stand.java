package evse2mqtt.integration.everest.hardware;

import static evse2mqtt.integration.everest.hardware.ModelEverest.BOARD;
import static evse2mqtt.integration.everest.hardware.ModelEverest.METER;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import com.google.gson.JsonObject;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Journal;
import evse2mqtt.evse.Rig;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.integration.everest.TestEverestBroker;
import evse2mqtt.integration.everest.hardware.ModelEverest.Release;
import evse2mqtt.mqtt.Json;
import evse2mqtt.sim.Outlet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Predicate;

/** A rig whose board is served to a model of EVerest, or to a test that speaks in its place. */
public final class Stand {
  static final String MODULES = "everest: {board_support: bsp_1, powermeter: meter_1}";
  static final String DIGITAL = MODULES.replace("}", ", digital_communication: true}");
  static final String MCS = "charge-control-y:0.3.1";

  public final Rig rig;

  /** All that the bridge has published since {@link #forget}. */
  final List<EverestMessage> heard = new ArrayList<>();

  ModelEverest everest;

  /** Which of EVerest's messages reach the bridge. */
  Predicate<EverestMessage> passes = message -> true;

  private final Queue<EverestMessage> toBridge = new ArrayDeque<>();
  private TestEverestBroker broker = new TestEverestBroker();
  private ServedBoard served;
  private boolean beating;
  private long beats = 100;

  /** A board with neither a bridge nor an EVerest. */
  public Stand(String variant, String settings) {
    rig = Rig.unattended(variant, MODULES + "; " + settings);
    rig.serve(notice -> served.tell(notice), this::turn);
  }

  static Stand idle(String variant, String settings, Release release) {
    Stand stand = new Stand(variant, settings).startBridge().startEverest(release);
    stand.rig.until(outlet -> stand.everest.isReady());
    stand.rig.advance(ofSeconds(1));
    return stand;
  }

  static Stand charging(String variant, String settings) {
    Stand stand = idle(variant, settings, Release.MAIN);
    stand.rig.arrive("ordinary").until(Outlet::live);
    stand.rig.advance(ofSeconds(2));
    return stand;
  }

  /** Only heartbeats come by themselves. */
  static Stand scripted(String variant, String settings) {
    Stand stand = new Stand(variant, settings).startBridge().beat(true);
    stand.rig.untilStatus("available");
    stand.rig.advance(ofSeconds(2));
    return stand;
  }

  static Stand scriptedCharge(String variant, String settings, String car) {
    Stand stand = scripted(variant, settings);
    stand.rig.arrive(car).until(outlet -> stand.rig.text("plugged").equals("true"));
    stand.say("lock").say("pwm_on", "26.66666805744171").allow(true);
    if (car.equals("manual")) {
      stand.rig.sim("pilot", "C");
    }
    stand.rig.until(Outlet::live);
    stand.rig.advance(ofSeconds(2));
    return stand;
  }

  public Stand startBridge() {
    return startBridge(Journal.NONE);
  }

  Stand startBridge(Journal journal) {
    broker = new TestEverestBroker();
    broker.attach(
        message -> {
          heard.add(message);
          if (everest != null) {
            everest.receive(message.topic(), message.payload());
          }
        });
    served = new ServedBoard("garage", rig.config().everest(), broker);
    served.listen(order -> rig.take(new Input.Ordered(order)) != null);
    rig.startBridge(journal);
    broker.connect();
    return this;
  }

  Stand killBridge() {
    broker.lose();
    rig.killBridge();
    return this;
  }

  public Stand startEverest(Release release) {
    everest =
        new ModelEverest(
            release,
            rig.millis(),
            (topic, payload) -> toBridge.add(new EverestMessage(topic, payload)));
    return this;
  }

  Stand killEverest() {
    everest = null;
    return this;
  }

  Stand beat(boolean on) {
    beating = on;
    return this;
  }

  TestEverestBroker broker() {
    return broker;
  }

  private void turn() {
    if (everest != null) {
      everest.tick(rig.millis());
    }
    if (beating && rig.millis() % 1000 == 0) {
      toBridge.add(new EverestMessage(BOARD + "e2m/heartbeat", String.valueOf(beats++)));
    }
    for (EverestMessage next = toBridge.poll(); next != null; next = toBridge.poll()) {
      if (passes.test(next)) {
        broker.deliver(next.topic(), next.payload());
      }
    }
  }

  /** Then a tenth of a second passes. */
  Stand say(String name, String payload) {
    broker.deliver(BOARD + "e2m/" + name, payload);
    rig.advance(ofMillis(100));
    return this;
  }

  Stand say(String name) {
    return say(name, "");
  }

  Stand allow(boolean power) {
    return say("allow_power_on", "{\"allow_power_on\": " + power + ", \"reason\": \"PowerOff\"}");
  }

  Stand askMeter(String name, String argument) {
    broker.deliver(
        METER + "e2m/" + name,
        "{\"headers\": {\"replyTo\": \"%sm2e/reply/1\"}, \"payload\": %s}"
            .formatted(METER, argument));
    rig.advance(ofMillis(100));
    return this;
  }

  Stand forget() {
    heard.clear();
    return this;
  }

  /** The payloads on one of the board's topics, or on a whole topic. */
  List<String> told(String name) {
    return heard.stream()
        .filter(each -> each.topic().equals(name) || each.topic().equals(BOARD + "m2e/" + name))
        .map(EverestMessage::payload)
        .toList();
  }

  List<String> told(String name, String key) {
    return told(name).stream().map(json -> Json.object(json).get(key).getAsString()).toList();
  }

  JsonObject lastTold(String name) {
    List<String> all = told(name);
    return Json.object(all.get(all.size() - 1));
  }

  List<String> events() {
    return told("event", "event");
  }

  /** In hundredths of a percent; 0 without PWM. */
  int duty() {
    return rig.outlet().dutyBasisPoints();
  }
}
