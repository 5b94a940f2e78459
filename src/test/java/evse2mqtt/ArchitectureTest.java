package evse2mqtt;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the lines that docs/architecture.md draws. */
class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("evse2mqtt");

  @ParameterizedTest
  @CsvSource({
    "charging.., ''",
    "sim, ''",
    "json, ''",
    "board.ctrl22.sim, sim",
    "config.yaml, ''",
    "link, link.* sim",
    "link.can, link",
    "link.reset, ''",
    "board.adi, board board.framing.. board.adi.* charging.. link sim config.yaml",
    "board.adi.sim, board board.framing.. board.adi board.adi.wire sim",
    "board.ctrl22, board board.ctrl22.sim charging.. link sim config.yaml",
    "board.chargebyte, board board.chargebyte.sim charging.. link sim config.yaml",
    "board.chargebyte.sim, board board.chargebyte sim",
    "board.chargebyte.parameters, board.chargebyte config.yaml",
    "field, link config.yaml board..",
    "stage, charging.dc sim",
    "board.advantics, board board.advantics.* charging.. link.. sim config.yaml",
    "board.advantics.wire, board link.can",
    "board.advantics.sim, board board.advantics.wire link.can sim",
    "capture, evse json mqtt store config.. board link charging..",
    "store, charging",
    "site, charging config",
    "site.live, site json mqtt evse store charging config..",
    "service, evse link",
    "board, charging.. link sim config.yaml",
    "board.framing, board board.framing.wire charging",
    "board.yeti, board board.framing.. board.yeti.* charging.. link sim config.yaml",
    "board.yeti.sim, board board.framing.. board.yeti board.yeti.wire sim",
    "config, config.yaml charging.. link.. board",
    "evse, charging.. board link store config",
    "integration.evcc, mqtt evse charging config board",
    "integration.homeassistant, json mqtt evse charging config board",
    "integration.everest.station.sim, integration.everest json sim",
    "integration.everest.., json mqtt evse charging.. config.. board link sim stage",
    "integration.ocpp.., mqtt store charging config..",
    "mqtt, json site evse store stage charging.. config.. board link"
  })
  void eachPackageUsesOnly(String user, String used) {
    String[] allowed =
        Arrays.stream((user + " " + used).split(" "))
            .map(name -> "evse2mqtt." + name)
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("evse2mqtt." + user)
        .should()
        .onlyDependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(allowed)
                .or(JavaClass.Predicates.resideOutsideOfPackage("evse2mqtt..")))
        .check(MAIN);
  }

  /** Not even the tables of topics and payloads: it knows what topics.md says, and no more. */
  @Test
  void ocppSeesTheBridgeOnlyThroughTheBroker() {
    classes()
        .that()
        .resideInAPackage("evse2mqtt.integration.ocpp..")
        .should()
        .onlyDependOnClassesThat()
        .haveNameMatching(
            "(?!evse2mqtt).*|evse2mqtt\\.(integration\\.ocpp\\..*|mqtt\\.(Remote|Incoming)|store\\.Documents|charging\\.Moment|config\\.(OcppConfig|MqttConfig|BrokerUrl|Secret|Names|yaml\\.Printable))")
        .check(MAIN);
    noClasses()
        .that()
        .resideInAPackage("evse2mqtt.integration.ocpp.*")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "evse2mqtt\\.mqtt\\..*|java\\.(net|nio\\.file|util\\.concurrent)\\..*|java\\.lang\\.Thread")
        .check(MAIN);
  }

  @Test
  void theRulesHaveNoIoThreadsOrLibraries() {
    classes()
        .that()
        .resideInAnyPackage("evse2mqtt.charging..", "evse2mqtt.site")
        .should()
        .onlyDependOnClassesThat()
        .haveNameMatching(
            "(evse2mqtt|org\\.jspecify|java\\.math|java\\.util\\.(function|stream))\\..*|java\\.(util|time)\\.\\w+|java\\.lang\\.(?!Thread|System|Runtime$).*|\\[.*")
        .check(MAIN);
  }

  @Test
  void rulesAndDriversAreToldTheTime() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "evse2mqtt.charging..",
            "evse2mqtt.board..",
            "evse2mqtt.site",
            "..everest.station..",
            "..everest.supply",
            "..ocpp.*")
        .should()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(MAIN);
  }

  @Test
  void aSimulatorSharesNothingWithItsDriverButTheWireFormat() {
    noClasses()
        .that()
        .resideInAPackage("evse2mqtt.board.*.sim")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "evse2mqtt\\.board\\.(yeti|adi|ctrl22|chargebyte|advantics)\\.(?!(Generation|KitProtocol|Packet)$|sim\\.|wire\\.).*|.*\\.(Transmitter|StandingOrder)")
        .check(MAIN);
  }
}
