package evse2mqtt.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Outgoing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries commands, answers, events and a power stage's setpoints, unless it is down. */
final class Broker {
  private static final String REPLY = Bridge.BASE + "/reply/";

  private final Story story;
  private final Consumer<Happening> witnesses;
  private final List<Order> orders = new ArrayList<>();
  private final Queue<Runnable> unsent = new ArrayDeque<>();
  private @Nullable StageProgram stage;
  private boolean up = true;
  private int results;

  Broker(Story story, Consumer<Happening> witnesses) {
    this.story = story;
    this.witnesses = witnesses;
  }

  boolean isUp() {
    return up;
  }

  void setUp(boolean nowUp) {
    up = nowUp;
    while (up && !unsent.isEmpty()) {
      unsent.remove().run();
    }
  }

  /** Now, or once the broker is back, if the bridge lives that long. */
  void publish(Runnable delivery) {
    if (up) {
      delivery.run();
    } else {
      unsent.add(delivery);
    }
  }

  void loseBridge() {
    unsent.clear();
  }

  /** Each command has a response topic of its own, since one that is junk can carry no id. */
  void deliver(Order order, Bridge bridge) {
    int id = orders.size();
    orders.add(order);
    witnesses.accept(new Happening.Sent(id, order));
    String topic = Bridge.BASE + "/" + Setup.EVSE + "/command/" + order.topic();
    bridge.command(new Incoming(topic, order.payload().getBytes(UTF_8), false, REPLY + id, null));
  }

  void answer(Outgoing message) {
    if (!message.topic().startsWith(REPLY)) {
      results++;
      return;
    }
    int id = Integer.parseInt(message.topic().substring(REPLY.length()));
    String json = message.payload().get();
    story.note(() -> "  answer " + id + ": " + json);
    boolean refused = json.contains("\"outcome\":\"refused\"");
    witnesses.accept(new Happening.Answered(id, orders.get(id), refused));
  }

  /** How many answers have come on the EVSE's own topic. */
  int results() {
    return results;
  }

  void attach(StageProgram program) {
    stage = program;
  }

  void toStage(Outgoing setpoint) {
    if (up) {
      requireNonNull(stage).hear(setpoint);
    }
  }
}
