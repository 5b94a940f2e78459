package evse2mqtt.docs;

import static evse2mqtt.docs.Markdown.code;
import static evse2mqtt.docs.Markdown.table;

import evse2mqtt.board.AcSettings;
import evse2mqtt.board.advantics.Advantics;
import evse2mqtt.board.chargebyte.ChargeControlY;
import evse2mqtt.board.chargebyte.ControllerFaults;
import evse2mqtt.board.chargebyte.ErrorNames;
import evse2mqtt.board.chargebyte.sim.ControllerSimulators;
import evse2mqtt.board.ctrl22.Ctrl22Faults;
import evse2mqtt.board.ctrl22.sim.Ctrl22Simulators;
import evse2mqtt.board.yeti.Yeti;
import evse2mqtt.board.yeti.sim.YetiSimulators;
import evse2mqtt.charging.Event;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.StopReason;
import evse2mqtt.charging.ac.AcFaults;
import evse2mqtt.charging.dc.DcFaults;
import evse2mqtt.charging.mcs.McsFaults;
import evse2mqtt.charging.station.StationFaults;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.CircuitSettings;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.EverestConfig;
import evse2mqtt.config.EverestHardware;
import evse2mqtt.config.EvseSettings;
import evse2mqtt.config.HomeAssistantConfig;
import evse2mqtt.config.MemberSettings;
import evse2mqtt.config.MeterSettings;
import evse2mqtt.config.MqttSettings;
import evse2mqtt.config.OcppSettings;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.integration.everest.station.EverestStation;
import evse2mqtt.mqtt.BridgePayloads;
import evse2mqtt.mqtt.CircuitTopics;
import evse2mqtt.mqtt.Commands;
import evse2mqtt.mqtt.DetailPayloads;
import evse2mqtt.mqtt.EvsePayloads;
import evse2mqtt.mqtt.MqttPowerStage;
import evse2mqtt.mqtt.Result;
import evse2mqtt.mqtt.Shape;
import evse2mqtt.mqtt.Topic;
import evse2mqtt.sim.SimAction;
import evse2mqtt.stage.SimulatedStage;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Fails when a table in the docs no longer matches the code that it is made from. */
class DocsTest {
  @Test
  void topicsAreCurrent() throws Exception {
    new Markdown("topics.md")
        .part(
            "topics",
            table("Topic | QoS | Retained | Content", List.of(Topic.values()), DocsTest::topic))
        .part(
            "commands",
            table(
                "Name | Value | Effect",
                Commands.ALL,
                type -> List.of(code(type.name()), type.value(), type.effect())))
        .part("result", keys(Result.SHAPE))
        .part("state", keys(EvsePayloads.STATE))
        .part(
            "reasons",
            table(
                "`status` | `reason` | Meaning",
                List.of(Reason.values()),
                reason -> List.of(code(reason.status()), code(reason), reason.message())))
        .part("limit", keys(EvsePayloads.LIMIT))
        .part("fault", keys(EvsePayloads.FAULT))
        .part("faults", faults(constants(Fault.class, AcFaults.class)))
        .part("telemetry", keys(EvsePayloads.TELEMETRY))
        .part("session", keys(EvsePayloads.SESSION))
        .part("stop reasons", words(StopReason.values()))
        .part("event types", words(Event.Type.values()))
        .part("info", keys(EvsePayloads.INFO))
        .part("circuit state", keys(CircuitTopics.STATE))
        .part("circuit evse", keys(CircuitTopics.EVSE))
        .part("bridge info", keys(BridgePayloads.INFO))
        .part("health", keys(BridgePayloads.HEALTH))
        .part("actions", actions(YetiSimulators.v2().actions()))
        .check();
  }

  @Test
  void theAsyncApiDocumentIsCurrent() throws IOException {
    Markdown.check(Path.of("docs/asyncapi.yaml"), AsyncApi.yaml());
  }

  @Test
  void settingsAreCurrent() throws IOException {
    new Markdown("docs/configuration.md")
        .part("top", settings(ConfigReader.TOP))
        .part("mqtt", settings(MqttSettings.ALL))
        .part("homeassistant", settings(HomeAssistantConfig.SETTINGS))
        .part("everest", settings(EverestConfig.SETTINGS))
        .part("evse", settings(new EvseSettings(Boards.ALL).all()))
        .part("ac", settings(AcSettings.COMMON))
        .part("pilot", settings(beyond(AcSettings.PILOT_LEVEL, AcSettings.COMMON)))
        .part("phases", settings(AcSettings.PHASE_CHANGES))
        .check();
    new Markdown("docs/circuits.md")
        .part("circuit", settings(CircuitSettings.ALL))
        .part("meter", settings(MeterSettings.ALL))
        .part("member", settings(MemberSettings.ALL))
        .part("remote", settings(MemberSettings.REMOTE))
        .check();
  }

  @Test
  void theOcppPageIsCurrent() throws IOException {
    new Markdown("docs/ocpp.md").part("settings", settings(OcppSettings.ALL)).check();
  }

  @Test
  void theBoardsPagesAreCurrent() throws Exception {
    new Markdown("docs/yeti.md")
        .part(
            "settings",
            settings(
                beyond(
                    beyond(new Yeti().settings(), AcSettings.PILOT_LEVEL),
                    AcSettings.PHASE_CHANGES)))
        .check();
    new Markdown("docs/advantics.md")
        .part("settings", settings(new Advantics().settings()))
        .part("faults", faults(constants(DcFaults.class)))
        .part(
            "vehicle",
            DetailPayloads.VEHICLE.keys().stream()
                    .map(key -> code(key.name()))
                    .collect(Collectors.joining(", "))
                + ".")
        .part("controller", keys(DetailPayloads.CONTROLLER))
        .part(
            "actions",
            actions(
                Stream.concat(
                        new Advantics().simulator("v3").actions().stream(),
                        Stream.of(SimulatedStage.ACTION))
                    .toList()))
        .check();
    new Markdown("docs/power-stage.md").part("setpoint", keys(MqttPowerStage.SETPOINT)).check();
    new Markdown("docs/ctrl22.md")
        .part("faults", faults(constants(Ctrl22Faults.class)))
        .part(
            "actions",
            actions(beyond(Ctrl22Simulators.current().actions(), YetiSimulators.v2().actions())))
        .check();
    new Markdown("docs/charge-control-y.md")
        .part("settings", settings(new ChargeControlY().settings()))
        .part(
            "faults",
            faults(
                Stream.concat(ControllerFaults.all().stream(), constants(McsFaults.class).stream())
                    .toList()))
        .part(
            "errors",
            table(
                "Module | Reasons",
                ErrorNames.MODULES.stream().filter(module -> !module.reasons().isEmpty()).toList(),
                module ->
                    List.of(
                        code(module.name()),
                        module.reasons().stream()
                            .filter(reason -> !reason.equals("-"))
                            .map(Markdown::code)
                            .collect(Collectors.joining(", ")))))
        .part("actions", actions(ControllerSimulators.current().actions()))
        .check();
  }

  @Test
  void theEverestPageIsCurrent() throws Exception {
    new Markdown("docs/everest.md")
        .part("hardware", settings(EverestHardware.SETTINGS))
        .part("station settings", settings(new EverestStation().settings()))
        .part("station faults", faults(constants(StationFaults.class)))
        .check();
  }

  private static <T> List<T> beyond(List<T> all, List<T> shown) {
    return all.stream().filter(item -> !shown.contains(item)).toList();
  }

  private static String actions(List<SimAction> actions) {
    return table(
        "Action | Payload | Effect",
        actions,
        action -> List.of(code(action.name()), action.argument(), action.effect()));
  }

  private static String faults(List<Fault> faults) {
    return table(
        "`code` | `clears_by` | Meaning",
        faults,
        fault -> List.of(code(fault.code()), code(fault.clearsBy()), fault.message()));
  }

  private static List<String> topic(Topic topic) {
    Topic.Delivery delivery = topic.delivery();
    String retained = delivery.retained() ? "yes" : "no";
    return List.of(
        code(topic.pattern()),
        "" + delivery.qos(),
        delivery == Topic.Delivery.INBOUND ? "never" : retained,
        topic.content());
  }

  private static String keys(Shape<?> shape) {
    return table(
        "Key | Type | Meaning",
        shape.keys(),
        key -> List.of(code(key.name()), key.type(), key.meaning()));
  }

  private static String settings(List<Setting<?>> settings) {
    return table(
        "Key | Value | Default | Meaning",
        settings,
        s ->
            List.of(
                code(s.key()),
                s.kind().expected(),
                s.byDefault() == null ? "" : code(s.byDefault()),
                s.meaning()));
  }

  private static String words(Enum<?>[] constants) {
    return Arrays.stream(constants).map(Markdown::code).collect(Collectors.joining(", ")) + ".";
  }

  private static List<Fault> constants(Class<?>... holders) throws IllegalAccessException {
    var faults = new ArrayList<Fault>();
    for (Field field : Stream.of(holders).flatMap(type -> Stream.of(type.getFields())).toList()) {
      faults.add((Fault) field.get(null));
    }
    faults.sort(Comparator.comparing(Fault::code));
    return faults;
  }
}
