package evse2mqtt.integration.everest.station.sim;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.sim.ActionTable;
import evse2mqtt.sim.Bay;
import evse2mqtt.sim.BayActions;
import evse2mqtt.sim.Defect;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.PilotOutput;
import evse2mqtt.sim.SimAction;
import evse2mqtt.sim.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** EVerest behind a 16 A fuse, with both APIs. Each message is one line. */
public final class SimulatedEverest implements Simulator {
  public static final List<String> VARIANTS = List.of("current", "2026.02", "2025.10", "slow");

  private static final long STEP_MILLIS = 10;
  private static final long RESTART_MILLIS = 2_000;

  /** Its module ids. Each is null if there is no such module. */
  public record Ids(@Nullable String evse, @Nullable String manager, @Nullable String limits) {}

  private final Release release;
  private final Ids ids;
  private final int phases;
  private final Bay bay = new Bay();
  private final ActionTable actions = BayActions.on(bay);
  private final List<EverestMessage> outgoing = new ArrayList<>();

  private @Nullable EverestRun run;
  private long startsAtMillis;
  private int boots = 1;
  private boolean takesLimits = true;

  public SimulatedEverest(String variant, Ids ids, int phases) {
    release = Release.named(variant);
    this.ids = ids;
    this.phases = phases;
    actions.add("stop", "The transaction is stopped at the station.", this::stop);
    actions.add("reboot", "EVerest restarts, and forgets its limit.", this::reboot);
    actions.add("deaf", "EVerest ignores limits until its next restart.", this::ignoreLimits);
  }

  private void stop() {
    if (run != null) {
      run.stopLocally();
    }
  }

  private void ignoreLimits() {
    takesLimits = false;
  }

  private void reboot() {
    run = null;
    takesLimits = true;
    boots++;
    startsAtMillis = bay.nowMillis() + RESTART_MILLIS;
    bay.drive(PilotOutput.PLUS_12_V);
    bay.energise(0);
  }

  @Override
  public void receive(byte[] bytes) {
    for (String line : new String(bytes, UTF_8).lines().toList()) {
      EverestMessage message = EverestMessage.ofLine(line);
      if (run != null && message != null) {
        run.hear(message, takesLimits);
      }
    }
  }

  @Override
  public void advanceTo(long millis, Consumer<byte[]> toHost) {
    while (bay.nowMillis() + STEP_MILLIS <= millis) {
      bay.advanceTo(bay.nowMillis() + STEP_MILLIS);
      if (run == null && bay.nowMillis() >= startsAtMillis) {
        bay.drive(PilotOutput.PLUS_12_V);
        run = new EverestRun(bay, release, ids, phases, outgoing::add);
      }
      if (run != null) {
        run.step();
      }
    }
    if (!outgoing.isEmpty()) {
      var messages = new ArrayList<>(outgoing);
      outgoing.clear();
      if (bay.take(Defect.NOISE)) {
        messages.add(new EverestMessage(messages.get(0).topic(), "{"));
      }
      if (!bay.has(Defect.SILENCE)) {
        messages.forEach(message -> toHost.accept(message.toLine()));
      }
    }
  }

  @Override
  public Outlet outlet() {
    return bay.outlet();
  }

  @Override
  public int boots() {
    return boots;
  }

  @Override
  public List<SimAction> actions() {
    return actions.actions();
  }

  @Override
  public String act(String action, String argument) {
    return actions.act(action, argument);
  }
}
