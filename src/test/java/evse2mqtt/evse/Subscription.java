package evse2mqtt.evse;

import java.util.function.BiConsumer;

/** Follows all that a rig publishes, in its order across topics. */
public final class Subscription {
  private Subscription() {}

  public static void to(Rig rig, BiConsumer<String, String> topicAndPayload) {
    rig.broker.subscriber = topicAndPayload;
  }
}
