package evse2mqtt.evse;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.board.adi.AdiKit;
import evse2mqtt.board.yeti.Yeti;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Yeti and the ADI kit have the same keep-alive, so one can be configured as the other. */
class WrongBoardTest {
  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2"})
  void aYetiThatIsTakenForAKitIsNamedAndNothingIsClaimedOfIt(String variant) {
    Rig evse = Rig.unattended("adi-acevse:usual", new Yeti().simulator(variant), "").sim("plug");
    evse.startBridge().advance(ofSeconds(20));

    assertThat(evse.each("state", "contactor_closed")).containsOnly("null");
    assertThat(evse.text("message")).contains("board: yeti");
    assertThat(evse.send("emergency_stop", "").get("outcome").getAsString()).isEqualTo("limited");
  }

  @Test
  void aKitThatIsTakenForAYetiIsNamedAndStopped() {
    Rig evse = Rig.unattended("v2", new AdiKit().simulator("usual"), "").startBridge();

    evse.advance(ofSeconds(5)).sim("plug").advance(ofSeconds(1)).during(ofMinutes(1), Outlets.DEAD);
    assertThat(evse.each("state", "status")).containsOnly("offline");
    assertThat(evse.each("state", "message")).anyMatch(text -> text.contains("board: adi-acevse"));
  }
}
