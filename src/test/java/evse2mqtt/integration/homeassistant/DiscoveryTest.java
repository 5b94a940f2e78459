package evse2mqtt.integration.homeassistant;

import static evse2mqtt.integration.homeassistant.TestDiscovery.GARAGE;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.evse.Rig;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscoveryTest {
  private static final String BRIDGE = "homeassistant/device/evse2mqtt-home/config";

  /** Connected, with the board not yet heard. */
  private static TestDiscovery starting(String variant, String settings) {
    var home = new TestDiscovery(Rig.unattended(variant, settings));
    home.evse.startBridge();
    home.discovery.connected();
    return home;
  }

  private static TestDiscovery running(String variant, String settings) {
    TestDiscovery home = starting(variant, settings);
    home.evse.advance(ofSeconds(12));
    return home;
  }

  @ParameterizedTest
  @CsvSource({
    "v2, '', charging current_limit phases unlock lock voltage_l3 energy temperature_l1, soc"
        + " authorize start",
    "v2, phases: 1; connector: tethered; authorization: required, current_l1 authorize, current_l2"
        + " phases unlock lock",
    "v2.1, '', replug, phases",
    "v2, everest: {board_support: b}, current_limit emergency_stop lock energy, charging in_service"
        + " authorize phases unlock replug",
    "v1, listen_only: true, status power energy, charging current_limit stop emergency_stop",
    "adi-acevse:usual, '', replug voltage_l1, phases unlock",
    "ctrl22:1.5, '', phases current_l3 temperature_chip, voltage_l1 replug",
    "charge-control-y:0.3.1, '', charging reset, current_limit power energy",
    "advantics:v3, '', soc voltage current start, current_l1 discharge_current exported_energy"
        + " reset",
    "advantics:v3, max_discharge_current_a: 40, discharge_current exported_energy, phases",
    "everest:current, '', current_limit power energy, soc phases",
    "advantics:ac, '', current_limit, power energy soc"
  })
  void theEntitiesFollowWhatTheBoardCanDo(
      String variant, String settings, String has, String lacks) {
    TestDiscovery home = running(variant, settings);

    assertThat(home.components().keySet())
        .contains(has.split(" "))
        .doesNotContain(lacks.split(" "));
    assertThat(home.removed()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "max_current_a: 25, 25",
    "max_current_a: 25; cable_current_a: 20, 20",
    "max_current_a: 63; cable_current_a: 63, 32"
  })
  void theSliderEndsAtTheLowestRating(String settings, double most) {
    assertThat(
            running("v2", settings)
                .components()
                .getAsJsonObject("current_limit")
                .get("max")
                .getAsDouble())
        .isEqualTo(most);
  }

  @Test
  void allIsSentAgainOnEachConnectionAndBirthAndOnNothingElse() {
    TestDiscovery home = running("v2", "");
    home.messages.clear();

    home.evse
        .sim("plug")
        .advance(ofSeconds(10))
        .sim("fault", "silence")
        .advance(ofSeconds(10))
        .sim("repair")
        .advance(ofSeconds(5));
    home.hear("homeassistant/status", "offline", false);
    home.hear(GARAGE, "", false);
    assertThat(home.messages).isEmpty();

    home.hear("homeassistant/status", "online", false);
    home.discovery.connected();
    assertThat(home.messages)
        .extracting(TestDiscovery.Message::topic)
        .containsExactly(BRIDGE, GARAGE, BRIDGE, GARAGE);
    assertThat(home.stateRepeats).isOne();
  }

  @Test
  void anEntityThatIsGoneIsNamedEmptyAndThenLeftOut() {
    String earlier = running("v2", "").last();
    TestDiscovery home = running("v2", "connector: tethered");

    home.hear(GARAGE, earlier, true);

    assertThat(home.removed()).containsExactlyInAnyOrder("lock", "unlock");
    assertThat(home.components().keySet()).doesNotContain("lock", "unlock");
  }

  @Test
  void aBoardThatIsNotYetHeardLosesNoEntityButAnotherBoardDoes() {
    TestDiscovery before = running("v2", "");
    TestDiscovery same = starting("v2", "");
    TestDiscovery other = running("ctrl22:1.5", "");

    same.hear(GARAGE, before.last(), true);
    other.hear(GARAGE, before.last(), true);

    assertThat(same.components().keySet()).isEqualTo(before.components().keySet());
    assertThat(same.removed()).isEmpty();
    assertThat(other.removed()).contains("temperature_l1", "voltage_l1", "replug");
  }

  @Test
  void anEvseThatIsGoneIsRemovedWithItsRetainedTopics() {
    TestDiscovery home = running("v2", "");
    String earlier = home.last();
    home.messages.clear();

    home.hear(GARAGE.replace("garage", "carport"), earlier.replace("garage", "carport"), true);

    assertThat(home.messages)
        .allMatch(message -> message.payload().isEmpty() && message.topic().contains("carport"))
        .extracting(TestDiscovery.Message::topic)
        .contains(
            GARAGE.replace("garage", "carport"), "base/carport/state", "base/carport/availability");
  }

  @Test
  void aCircuitLosesWhatItNoLongerHasAndIsRemovedWhenItIsGone() {
    String topic = "homeassistant/device/evse2mqtt-home-CIRCUIT-house/config";
    TestDiscovery before = running("v2", "");
    before.discovery.add(List.of(TestDiscovery.house(true)));
    before.discovery.connected();
    String earlier = before.all(topic).get(0);
    TestDiscovery unmetered = running("v2", "");
    unmetered.discovery.add(List.of(TestDiscovery.house(false)));
    TestDiscovery without = running("v2", "");

    unmetered.hear(topic, earlier, true);
    without.hear(topic, earlier, true);

    assertThat(unmetered.all(topic).get(0)).contains("\"meter\":{\"platform\":\"binary_sensor\"}");
    assertThat(without.all(topic)).containsExactly("");
    assertThat(without.all("base/circuit/house/state")).containsExactly("");
  }

  @Test
  void otherBridgesAreLeftAloneEvenOnTheSameBaseTopic() {
    TestDiscovery home = running("v2", "");
    String earlier = home.last();
    home.messages.clear();

    assertThat(
            home.hear(
                GARAGE.replace("-home-", "-home-2-"), earlier.replace("base/", "other/"), true))
        .isTrue();
    assertThat(home.hear("homeassistant/device/lamp/config", earlier, true)).isTrue();
    assertThat(home.hear("base/garage/command/stop", "PRESS", false)).isFalse();
    home.hear(GARAGE, "[not json", true);
    home.hear(GARAGE.replace("-home-", "-stopped-"), earlier, true);

    assertThat(home.messages).isEmpty();
    home.discovery.withdraw();
    assertThat(home.messages)
        .containsExactly(
            new TestDiscovery.Message(GARAGE, ""), new TestDiscovery.Message(BRIDGE, ""));
  }
}
