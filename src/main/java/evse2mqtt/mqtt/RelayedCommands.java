package evse2mqtt.mqtt;

import java.util.List;

/**
 * Commands that the broker has taken from another broker. Each time the two connect, the other
 * replays its retained commands, and ours passes them on like live ones. Only the retain flag as
 * published gives them away. Elsewhere a live command may bear that flag, so these have a topic and
 * a subscription of their own.
 */
final class RelayedCommands {
  private final String base;
  private final String prefix;

  RelayedCommands(String base) {
    this.base = base;
    prefix = base + "/bridge/relay/";
  }

  List<String> filters() {
    return List.of(
        Topic.RELAYED.under(base, "+") + "#", Topic.RELAYED.under(base, "circuit/+") + "#");
  }

  /** A relayed command as it was sent; any other message unchanged. */
  Incoming unwrap(Incoming message) {
    if (!message.topic().startsWith(prefix)) {
      return message;
    }
    return new Incoming(
        base + "/" + message.topic().substring(prefix.length()),
        message.payload(),
        message.replayed(),
        message.responseTopic(),
        message.correlation());
  }
}
