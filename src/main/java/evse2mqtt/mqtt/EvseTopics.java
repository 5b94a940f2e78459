package evse2mqtt.mqtt;

import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.ControllerData;
import evse2mqtt.board.VehicleData;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.State;
import evse2mqtt.evse.Audience;
import evse2mqtt.evse.Info;
import evse2mqtt.evse.Telemetry;
import evse2mqtt.store.NumberedEvent;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Publishes one EVSE's part of the topic tree. */
public final class EvseTopics implements Audience {
  private final String base;
  private final String evse;
  private final Consumer<Outgoing> out;

  private final Follower follower;

  /** An integration that adapts to what an EVSE turns out to be. No method may block. */
  public interface Follower {
    Follower NONE = new Follower() {};

    default void info(Info info) {}

    default void telemetry(Telemetry telemetry) {}
  }

  public EvseTopics(String base, String evse, Consumer<Outgoing> out) {
    this(base, evse, out, Follower.NONE);
  }

  public EvseTopics(String base, String evse, Consumer<Outgoing> out, Follower follower) {
    this.follower = follower;
    this.base = base;
    this.evse = evse;
    this.out = out;
  }

  /** Takes what is retained of an EVSE that no longer exists off the broker. */
  public static void clear(String base, String evse, Consumer<Outgoing> out) {
    for (Topic topic : Topic.values()) {
      if (topic.delivery().retained() && topic.pattern().startsWith("<evse>")) {
        out.accept(Outgoing.announcement(topic.under(base, evse), () -> ""));
      }
    }
  }

  @Override
  public void online(boolean online) {
    publish(
        Topic.AVAILABILITY, "", () -> online ? BridgeConnection.ONLINE : BridgeConnection.OFFLINE);
  }

  @Override
  public void info(Info info) {
    publish(Topic.INFO, "", () -> EvsePayloads.INFO.write(info));
    follower.info(info);
  }

  @Override
  public void state(State state, Instant at) {
    publish(Topic.STATE, "", () -> EvsePayloads.STATE.write(state, at));
  }

  @Override
  public void telemetry(Telemetry telemetry, Instant at) {
    publish(Topic.TELEMETRY, "", () -> EvsePayloads.TELEMETRY.write(telemetry, at));
    follower.telemetry(telemetry);
  }

  @Override
  public void session(Session session) {
    publish(Topic.SESSION, "", () -> EvsePayloads.SESSION.write(session));
  }

  @Override
  public void event(NumberedEvent event, Runnable delivered) {
    out.accept(
        new Outgoing(
            Topic.EVENT.under(base, evse),
            Topic.EVENT.delivery(),
            () -> EvsePayloads.event(event.event(), event.seq(), event.at()).toString(),
            null,
            delivered));
  }

  @Override
  public void boardMessage(BoardMessage message) {
    publish(Topic.BOARD, String.valueOf(message.name()), message::fields);
  }

  private void publish(Topic topic, String lastLevel, Supplier<?> payload) {
    out.accept(
        new Outgoing(
            topic.under(base, evse) + lastLevel, topic.delivery(), () -> payload.get().toString()));
  }

  @Override
  public void vehicle(VehicleData vehicle) {
    publish(Topic.VEHICLE, "", () -> DetailPayloads.VEHICLE.write(vehicle));
  }

  @Override
  public void controller(ControllerData controller) {
    publish(Topic.CONTROLLER, "", () -> DetailPayloads.CONTROLLER.write(controller));
  }
}
