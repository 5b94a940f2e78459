package evse2mqtt.integration.everest.hardware;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.integration.everest.hardware.ModelEverest.Release;
import evse2mqtt.sim.Outlet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An EVerest that says anything at any time. {@code -Dwild.seeds=N} tries more. */
class WildOrdersTest {
  private static final List<String> ORDERS =
      List.of(
          "pwm_on 5",
          "pwm_on 12",
          "pwm_on 26.6",
          "pwm_on 90",
          "pwm_on 100",
          "cp_state_X1 true",
          "cp_state_F true",
          "enable true",
          "enable true",
          "enable false",
          "lock true",
          "unlock true",
          "evse_replug 500",
          "ac_switch_three_phases_while_charging \"SinglePhase\"",
          "ac_switch_three_phases_while_charging \"ThreePhases\"");

  private long permittedAt;
  private boolean permitted;

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2", "adi-acevse:contrary"})
  void breaksNoPromiseAndLeavesAnOutletThatTheNextEverestCanUse(String variant) {
    int liveSeeds = 0;
    for (int seed = 0; seed < Integer.getInteger("wild.seeds", 1); seed++) {
      Stand stand = Stand.scripted(variant, Stand.DIGITAL + "; max_current_a: 12");
      stand.rig.sim("plug");
      var random = new Random(seed);
      for (int turn = 0; turn < 80; turn++) {
        act(stand, random);
        stand.rig.during(
            ofMillis(random.nextInt(random.nextBoolean() ? 40 : 1500)),
            outlet -> keepsPromises(stand, variant, outlet));
      }
      assertThat(stand.rig.each("event", "type")).as("seed " + seed).doesNotContain("fault_raised");
      liveSeeds += stand.rig.outlet().deliveredWh() > 0 ? 1 : 0;

      stand.beat(false).rig.command("release", "PRESS").sim("unplug").advance(ofSeconds(7));
      stand.startEverest(Release.MAIN).rig.advance(ofSeconds(2)).sim("plug");
      assertThat(stand.rig.until(Outlet::live)).as("seed " + seed).isLessThan(ofSeconds(5));
    }
    assertThat(liveSeeds).isPositive();
  }

  private void act(Stand stand, Random random) {
    int choice = random.nextInt(ORDERS.size() + 10) - ORDERS.size();
    String order;
    if (choice < 0) {
      order = ORDERS.get(choice + ORDERS.size());
    } else if (choice < 6) {
      permitted = choice > 0;
      order = "allow_power_on {\"allow_power_on\": " + permitted + "}";
    } else if (choice < 9) {
      order = "pwm_on 40";
    } else {
      stand.rig.send("set_current", String.valueOf(4 + random.nextInt(12)));
      return;
    }
    String[] parts = order.split(" ", 2);
    stand.broker().deliver(ModelEverest.BOARD + "e2m/" + parts[0], parts[1]);
    permittedAt = permitted ? stand.rig.millis() : permittedAt;
  }

  private boolean keepsPromises(Stand stand, String variant, Outlet outlet) {
    permittedAt = permitted ? stand.rig.millis() : permittedAt;
    boolean rightfully = stand.rig.millis() - permittedAt < 300;
    // The kit has no lock, and that of firmware 1.x follows the relay.
    boolean held = outlet.locked() || !variant.equals("v2");
    return outlet.dutyBasisPoints() <= 2000 && (!outlet.live() || (rightfully && held));
  }
}
