package evse2mqtt.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class TrafficTest {
  private final BareBay simulator = new BareBay();
  private final Traffic traffic = new Traffic(simulator);

  @Test
  void everyKindComesInTurnBetweenOrdinaryCars() {
    runTo(456);
    assertThat(String.join("; ", simulator.log))
        .isEqualTo(
            "2 plug ordinary; 42 full; 47 unplug; 55 plug simplified; 100 unplug; "
                + "108 plug ordinary; 148 full; 153 unplug; 161 plug sleepy; 236 unplug; "
                + "244 plug ordinary; 284 full; 289 unplug; 297 plug slow_to_stop; 342 unplug; "
                + "350 plug ordinary; 390 full; 395 unplug; 403 plug overdrawing; 448 unplug; "
                + "456 plug ordinary");
  }

  @Test
  void oneLongStepCatchesUp() {
    traffic.advanceTo(55_000);
    assertThat(simulator.log)
        .containsExactly("0 plug ordinary", "0 full", "0 unplug", "0 plug simplified");
  }

  @Test
  void nothingHappensOnceAPersonHasTakenOver() {
    runTo(10);
    traffic.suspend();
    runTo(600);
    assertThat(simulator.log).containsExactly("2 plug ordinary");
  }

  @Test
  void somebodyElsesCarIsLeftAlone() {
    simulator.act("plug", "manual");
    runTo(600);
    assertThat(simulator.log).containsExactly("0 plug manual");
  }

  private void runTo(long seconds) {
    for (long millis = simulator.bay.nowMillis(); millis <= seconds * 1000; millis += 100) {
      simulator.advanceTo(millis, frame -> {});
      traffic.advanceTo(millis);
    }
  }

  /** An outlet with no board behind it, which notes the second of each action. */
  private static final class BareBay implements Simulator {
    final Bay bay = new Bay();
    final List<String> log = new ArrayList<>();
    private final ActionTable table = BayActions.on(bay);

    @Override
    public void receive(byte[] bytes) {
      throw new AssertionError("Traffic must not talk to the board");
    }

    @Override
    public void advanceTo(long millis, Consumer<byte[]> toHost) {
      bay.advanceTo(millis);
    }

    @Override
    public Outlet outlet() {
      return bay.outlet();
    }

    @Override
    public int boots() {
      return 1;
    }

    @Override
    public List<SimAction> actions() {
      return table.actions();
    }

    @Override
    public String act(String action, String argument) {
      log.add((bay.nowMillis() / 1000 + " " + action + " " + argument).strip());
      return table.act(action, argument);
    }
  }
}
