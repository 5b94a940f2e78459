package evse2mqtt.integration.everest;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** EVerest's broker in memory, on the caller's thread. It starts disconnected. */
public final class TestEverestBroker implements EverestBroker {
  private record Subscription(List<String> filters, Listener listener) {}

  private final List<Subscription> subscriptions = new ArrayList<>();
  private final List<EverestMessage> published = new ArrayList<>();
  private Consumer<EverestMessage> peer = message -> {};
  private boolean connected;

  @Override
  public void subscribe(List<String> filters, Listener listener) {
    subscriptions.add(new Subscription(filters, listener));
  }

  @Override
  public void publish(EverestMessage message) {
    if (connected) {
      published.add(message);
      peer.accept(message);
    }
  }

  public void connect() {
    connected = true;
    subscriptions.forEach(each -> each.listener().connected());
  }

  public void lose() {
    connected = false;
    subscriptions.forEach(each -> each.listener().lost("The test has cut the broker off."));
  }

  /** Reaches those who have subscribed to it. */
  public void deliver(String topic, String payload) {
    for (Subscription each : subscriptions) {
      if (connected && each.filters().stream().anyMatch(filter -> matches(filter, topic))) {
        each.listener().received(new EverestMessage(topic, payload));
      }
    }
  }

  /** The other side, which hears all that the bridge publishes. */
  public void attach(Consumer<EverestMessage> peer) {
    this.peer = peer;
  }

  /** All so far. The list may be cleared. */
  public List<EverestMessage> published() {
    return published;
  }

  private static boolean matches(String filter, String topic) {
    return filter.endsWith("/#") ? topic.startsWith(filter.replace("#", "")) : filter.equals(topic);
  }
}
