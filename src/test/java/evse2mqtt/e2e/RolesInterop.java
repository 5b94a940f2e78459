package evse2mqtt.e2e;

import static evse2mqtt.e2e.SecuredBroker.WITNESS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.mqtt.CircuitTopics;
import evse2mqtt.mqtt.Commands;
import evse2mqtt.mqtt.Topic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each role of {@code mosquitto/} tries to read and to write every topic, on real Mosquitto. */
class RolesInterop {
  private static final String BASE = "evse2mqtt/";
  private static final String DISCOVERY = "homeassistant/device/garage/config";
  private static final String BIRTH = "homeassistant/status";

  private static final String PUBLIC =
      "bridge/(availability|info|health|probe)|\\w+/(availability|info|state|telemetry|controller)|circuit/\\w+/state";
  private static final String WITH_TOKENS = "\\w+/(session|event|result|vehicle)";
  private static final String LIMITS = "set_current|set_power|release";
  private static final String CIRCUIT_RESULT = "circuit/\\w+/result";
  private static final String PAUSES = LIMITS + "|set_enabled|set_phases|replug";

  private static final String ANY_IN_TREE = "(?!homeassistant/|elsewhere/|everest).*";

  private static final String API = "everest_api/1/";
  private static final String CLIENT_OF =
      API + "(evse_board_support|powermeter|\\w+_consumer)/\\w+/";

  @TempDir private static Path directory;
  private static SecuredBroker broker;
  private static Account witness;

  /** What a user may do, as patterns for its topics without the base. */
  record Rights(String user, String role, String reads, String writes) {
    @Override
    public String toString() {
      return role;
    }
  }

  static List<Rights> roles() {
    return Stream.concat(ofCallers().stream(), ofEquipment().stream()).toList();
  }

  private static List<Rights> ofCallers() {
    return List.of(
        new Rights("wall", "viewer", PUBLIC, ""),
        new Rights(
            "solar",
            "controller",
            PUBLIC + "|reply/solar/1|" + CIRCUIT_RESULT,
            "\\w+/command/(" + LIMITS + ")/solar|" + throttles("solar")),
        new Rights(
            "evcc",
            "energy-manager",
            PUBLIC + "|reply/evcc/1|" + CIRCUIT_RESULT,
            "\\w+/command/(" + PAUSES + ")/evcc|" + throttles("evcc")),
        new Rights(
            "homeassistant",
            "operator homeassistant node-red",
            String.join(
                "|",
                PUBLIC,
                WITH_TOKENS,
                CIRCUIT_RESULT,
                "reply/homeassistant/1",
                DISCOVERY,
                BIRTH),
            "\\w+/command/((?!board/)\\w+/(homeassistant|node-red)|set_output/[\\w-]+)|"
                + throttles("(homeassistant|node-red)")
                + "|"
                + BIRTH),
        new Rights(
            "billing",
            "ocpp",
            PUBLIC + "|\\w+/(session|event|result)",
            "\\w+/command/("
                + LIMITS
                + "|authorize|stop|set_available|unlock|reset|get_sessions)/ocpp"),
        new Rights(
            "admin", "maintainer", ANY_IN_TREE, "\\w+/(command|sim)/.*|circuit/\\w+/command/.*"));
  }

  private static List<Rights> ofEquipment() {
    String told = PUBLIC + "|" + WITH_TOKENS + "|reply/.*|" + CIRCUIT_RESULT;
    return List.of(
        new Rights(
            "rectifier",
            "power-stage fast",
            "fast/power_stage/setpoint",
            "fast/power_stage/feedback"),
        new Rights(
            "bridge",
            "bridge",
            String.join(
                "|",
                ANY_IN_TREE,
                DISCOVERY,
                BIRTH,
                CLIENT_OF + "e2m/.*",
                API + "power_supply_DC/\\w+/m2e/.*",
                "everest_api/evse_1/var/.*"),
            String.join(
                "|",
                told,
                "\\w+/board/\\w+",
                "\\w+/power_stage/setpoint",
                DISCOVERY,
                CLIENT_OF + "m2e/.*",
                API + "power_supply_DC/\\w+/e2m/.*",
                "everest_api/evse_1/cmd/.*")),
        new Rights("everest", "everest", "everest_api/.*", "everest_api/.*"),
        new Rights(
            "supply",
            "everest-supply dc_1",
            API + "power_supply_DC/dc_1/e2m/.*",
            API + "power_supply_DC/dc_1/m2e/.*"),
        new Rights(
            "grid", "grid-operator", "circuit/\\w+/(state|result)|reply/grid/1", throttles("grid")),
        new Rights("shelly", "meter house", "", "circuit/house/meter(/l1)?"),
        new Rights(
            "main",
            "circuit house",
            "\\w+/(info|state|telemetry|result)",
            "\\w+/command/set_(current|power)/circuit-house"),
        new Rights("logger", "reader", ANY_IN_TREE, ""),
        new Rights("depot", "site", "(circuit/)?\\w+/command/.*", told));
  }

  private static String throttles(String source) {
    return "circuit/\\w+/command/(set_current|release)/" + source;
  }

  /** From the bridge's own tables, so that a new topic or command cannot be overlooked. */
  private static List<String> everyTopic() {
    var paths =
        new ArrayList<>(List.of("garage/command/set_output/led1", "garage/command/board/a/b"));
    paths.addAll(List.of("circuit/house/meter", "circuit/house/meter/l1", "circuit/barn/meter"));
    for (Topic topic : Topic.values()) {
      String path = topic.pattern().replace("[/<source>]", "").replace("#", "any");
      for (String evse : List.of("garage", "fast")) {
        paths.add(path.replace("<evse>", evse).replaceAll("<\\w+>", "any"));
      }
    }
    for (String source :
        List.of(
            "solar",
            "evcc",
            "homeassistant",
            "node-red",
            "wall",
            "ocpp",
            "grid",
            "circuit-house")) {
      CircuitTopics.COMMANDS.forEach(
          command -> paths.add("circuit/house/command/" + command + "/" + source));
      paths.add("reply/" + source + "/1");
      for (Commands.Type command : Commands.ALL) {
        paths.add("garage/command/" + command.name());
        paths.add("garage/command/" + command.name() + "/" + source);
      }
    }
    return Stream.of(
            paths.stream().distinct().map(path -> BASE + path),
            Stream.of(
                DISCOVERY, BIRTH, "homeassistant/light/hall/config", "elsewhere/garage/state"),
            everestsTopics())
        .flatMap(topics -> topics)
        .toList();
  }

  private static Stream<String> everestsTopics() {
    Stream<String> versioned =
        Stream.of(
                "evse_board_support/a",
                "powermeter/a",
                "evse_manager_consumer/a",
                "external_energy_limits_consumer/a",
                "power_supply_DC/dc_1",
                "power_supply_DC/dc_2",
                "system/a")
            .flatMap(
                module -> Stream.of("/e2m/any", "/m2e/reply/1").map(end -> API + module + end));
    Stream<String> older =
        Stream.of(
                "var/session_info",
                "cmd/set_limit_amps",
                "cmd/pause_charging",
                "cmd/resume_charging",
                "cmd/stop_charging",
                "cmd/force_unlock",
                "cmd/enable_disable")
            .map(name -> "everest_api/evse_1/" + name);
    return Stream.of(
            versioned, older, Stream.of("everest_api/token/cmd/provide", "everest/modules/a"))
        .flatMap(topics -> topics);
  }

  private static List<String> matching(String pattern) {
    return everyTopic().stream().filter(topic -> topic.replace(BASE, "").matches(pattern)).toList();
  }

  @BeforeAll
  static void startBroker() throws Exception {
    broker = new SecuredBroker(directory);
    for (Rights rights : roles()) {
      broker.add("evse2mqtt", rights.user(), rights.role().split(" "));
    }
    broker.add("evse2mqtt", "both", "meter", "house");
    broker.setup("", "-b", "elsewhere", "grant", "both", "reader");
    broker.add("evse2mqtt", "gone", "maintainer");
    broker.setup("", "remove", "gone");
    broker.start();
    witness = broker.login(WITNESS);
  }

  @AfterAll
  static void stopBroker() throws Exception {
    witness.close();
    broker.close();
  }

  @ParameterizedTest
  @MethodSource("roles")
  void aRoleCanDoJustWhatItShould(Rights rights) throws Exception {
    try (Account user = broker.login(rights.user())) {
      assertThat(witness.reaches(user, everyTopic()))
          .as("read")
          .containsExactlyInAnyOrderElementsOf(matching(rights.reads()));
      assertThat(user.reaches(witness, everyTopic()))
          .as("written")
          .containsExactlyInAnyOrderElementsOf(matching(rights.writes()));
    }
  }

  @Test
  void aGrantAddsToARoleAndKeepsThePassword() throws Exception {
    try (Account user = broker.login("both")) {
      assertThat(witness.reaches(user, everyTopic())).containsExactly("elsewhere/garage/state");
      assertThat(user.reaches(witness, everyTopic())).contains(BASE + "circuit/house/meter");
    }
  }

  @Test
  void strangersWrongPasswordsAndRemovedUsersStayOut() {
    assertThatThrownBy(() -> new Account(broker.port, null, null)).satisfies(RolesInterop::refused);
    assertThatThrownBy(() -> new Account(broker.port, "admin", broker.password("wall")))
        .satisfies(RolesInterop::refused);
    assertThatThrownBy(() -> broker.login("gone")).satisfies(RolesInterop::refused);
  }

  private static void refused(Throwable error) {
    int notAuthorized = 0x87;
    assertThat(((MqttException) error).getReasonCode()).isEqualTo(notAuthorized);
  }

  @Test
  void renewingTheCertificateKeepsTheAuthorityAndTheUsers(@TempDir Path other) throws Exception {
    try (var renewed = new SecuredBroker(other)) {
      String authority = Files.readString(Path.of(renewed.authority()));
      renewed.setup("", "init", "renamed.example");
      renewed.start();

      assertThat(Path.of(renewed.authority())).hasContent(authority);
      renewed.login(WITNESS).close();
      var client =
          new Program(
              List.of(
                  "sh",
                  "-c",
                  "openssl s_client -connect 127.0.0.1:$0 -CAfile $1 -verify_hostname"
                      + " renamed.example -x509_strict -verify_return_error </dev/null",
                  "" + renewed.tlsPort,
                  renewed.authority()));
      assertThat(client.exitStatus()).as("%s", client.lines()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "add wall king, is no role",
    "add + viewer, is no name",
    "add solar controller #, is no name",
    "-b evse2mqtt/# add wall viewer, is no base topic",
    "-e a/# add wall viewer, is no topic",
    "grant nobody reader, There is no user",
    "remove nobody, There is no user",
    "add wall, Usage"
  })
  void aMistakeIsExplainedAndChangesNothing(String arguments, String complaint) throws Exception {
    Path acl = directory.resolve("evse2mqtt/acl");
    String before = Files.readString(acl);

    Program script = broker.trySetup("", arguments.split(" "));

    assertThat(script.exitStatus()).isEqualTo(2);
    assertThat(script.lines().get(0)).contains(complaint);
    assertThat(acl).hasContent(before);
  }
}
