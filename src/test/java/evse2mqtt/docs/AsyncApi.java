package evse2mqtt.docs;

import static evse2mqtt.docs.JsonSchemas.map;

import evse2mqtt.mqtt.CircuitTopics;
import evse2mqtt.mqtt.Commands;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.Topic;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;

/** The topic tree as an AsyncAPI document, from the tables of topics, commands and payloads. */
final class AsyncApi {
  private static final Map<String, String> PARAMETERS =
      Map.of(
          "evse", "The EVSE's name in the configuration.",
          "circuit", "The circuit's name in the configuration.",
          "message", "The vendor's name for the message.",
          "source", "Who holds the limit. It may be left out, with its slash, and is then `mqtt`.",
          "action", "What is done to the simulated board or car.",
          "caller", "One or more levels of the caller's choice.");

  private final Map<String, Object> channels = map();
  private final Map<String, Object> operations = map();

  private AsyncApi() {}

  static String yaml() {
    var api = new AsyncApi();
    for (Topic topic : Topic.values()) {
      // Commands follow one by one. Only a broker publishes relayed ones.
      if (topic != Topic.COMMAND && topic != Topic.RELAYED && topic != Topic.CIRCUIT_COMMAND) {
        String address =
            topic.pattern().replace('<', '{').replace('>', '}').replace("#", "{caller}");
        api.add(
            Json.word(topic).getAsString(),
            address,
            topic.content(),
            topic.delivery(),
            JsonSchemas.reference(schemaOf(topic)));
      }
    }
    Commands.ALL.forEach(api::addCommand);
    Map<String, Object> document =
        map(
            "asyncapi",
            "3.0.0",
            "info",
            map(
                "title",
                "evse2mqtt",
                "version",
                "1",
                "description",
                "Generated from the code. `evse2mqtt/` stands for the base topic. Later versions"
                    + " may add keys and words. topics.md says more."),
            "defaultContentType",
            "application/json",
            "servers",
            map("broker", map("host", "localhost:1883", "protocol", "mqtt")),
            "channels",
            api.channels,
            "operations",
            api.operations,
            "components",
            map("schemas", JsonSchemas.all()));
    return new Dump(
            DumpSettings.builder()
                .setDefaultFlowStyle(FlowStyle.AUTO)
                .setDereferenceAliases(true)
                .setWidth(100)
                .build())
        .dumpToString(document);
  }

  private void addCommand(Commands.Type command) {
    add(
        "command_" + command.name(),
        "{evse}/command/" + command.name() + "/{source}",
        command.effect(),
        Topic.COMMAND.delivery(),
        JsonSchemas.command(command));
    if (CircuitTopics.COMMANDS.contains(command.name())) {
      add(
          "circuit_command_" + command.name(),
          "circuit/{circuit}/command/" + command.name() + "/{source}",
          command.effect(),
          Topic.CIRCUIT_COMMAND.delivery(),
          JsonSchemas.command(command));
    }
  }

  private static String schemaOf(Topic topic) {
    return switch (topic) {
      case BRIDGE_AVAILABILITY -> "availability";
      case BRIDGE_PROBE, SIM -> "text";
      case REPLY, CIRCUIT_RESULT -> "result";
      default -> Json.word(topic).getAsString();
    };
  }

  private void add(
      String id,
      String address,
      String description,
      Topic.Delivery delivery,
      Map<String, Object> payload) {
    Map<String, Object> message = map("payload", payload);
    if (Stream.of("availability", "text").map(JsonSchemas::reference).anyMatch(payload::equals)) {
      message.put("contentType", "text/plain");
    }
    Map<String, Object> channel =
        map("address", "evse2mqtt/" + address, "description", description);
    Map<String, Object> parameters = map();
    Pattern.compile("\\{(\\w+)}")
        .matcher(address)
        .results()
        .forEach(
            name ->
                parameters.put(name.group(1), map("description", PARAMETERS.get(name.group(1)))));
    if (!parameters.isEmpty()) {
      channel.put("parameters", parameters);
    }
    channel.put("messages", map(id, message));
    channels.put(id, channel);
    operations.put(
        id,
        map(
            "action", delivery == Topic.Delivery.INBOUND ? "receive" : "send",
            "channel", map("$ref", "#/channels/" + id),
            "bindings", map("mqtt", map("qos", delivery.qos(), "retain", delivery.retained()))));
  }
}
