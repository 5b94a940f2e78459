package evse2mqtt.integration.everest.station.sim;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.integration.everest.station.sim.SimulatedEverest.Ids;
import evse2mqtt.json.Lenient;
import evse2mqtt.sim.Bay;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** EVerest from one start to the next: its API modules, and all that a restart forgets. */
final class EverestRun {
  private static final long SECOND = 1_000;
  private static final long ENABLES_AFTER_MILLIS = 50;

  private record Limit(long dueMillis, double amperes) {}

  private final Bay bay;
  private final Release release;
  private final Ids ids;
  private final Consumer<EverestMessage> out;
  private final ChargeController controller;
  private final Bulletins bulletins;
  private final long startMillis;
  private final Deque<Limit> limits = new ArrayDeque<>();

  private double limitA = Double.POSITIVE_INFINITY;
  private long seconds;
  private boolean enabled;

  EverestRun(Bay bay, Release release, Ids ids, int phases, Consumer<EverestMessage> out) {
    this.bay = bay;
    this.release = release;
    this.ids = ids;
    this.out = out;
    startMillis = bay.nowMillis();
    controller = new ChargeController(bay, phases, this::announce);
    bulletins = new Bulletins(bay, controller, phases);
  }

  void step() {
    long upMillis = bay.nowMillis() - startMillis;
    if (upMillis >= seconds * SECOND) {
      everySecond();
      seconds++;
    }
    if (!enabled && upMillis >= ENABLES_AFTER_MILLIS) {
      enabled = true;
      manager("hw_capabilities", Bulletins.CAPABILITIES);
      announce("Enabled");
    }
    while (!limits.isEmpty() && limits.getFirst().dueMillis() <= bay.nowMillis()) {
      limitA = limits.removeFirst().amperes();
    }
    // No current is allotted in the first second.
    if (upMillis >= SECOND) {
      allot();
    }
    if (enabled) {
      controller.step();
    }
  }

  private void allot() {
    double before = controller.allottedA();
    controller.allot(limitA);
    if (controller.allottedA() != before) {
      tellLimits();
    }
  }

  private void everySecond() {
    String beat = release.hasSessionInfo() ? String.valueOf(seconds) : "{}";
    manager("heartbeat", beat);
    if (ids.limits() != null) {
      out.accept(new EverestMessage(limitsTopic("e2m/heartbeat"), beat));
    }
    older("session_info", bulletins.olderSessionInfo());
    older("hardware_capabilities", enabled ? Bulletins.CAPABILITIES : "");
    if (enabled) {
      older("powermeter", bulletins.powermeter());
      manager("powermeter", bulletins.powermeter());
      tellLimits();
    }
  }

  private void tellLimits() {
    older("limits", bulletins.olderLimits());
    manager("enforced_limits", bulletins.enforcedLimits());
  }

  private void announce(String event) {
    manager("session_event", bulletins.event(event));
    if (release.hasSessionInfo()) {
      manager("session_info", bulletins.sessionInfo());
    }
  }

  /**
   * @param takesLimits false if its configuration lacks the way to the energy node
   */
  void hear(EverestMessage message, boolean takesLimits) {
    String topic = message.topic();
    JsonElement json = message.json();
    String older = "everest_api/" + ids.evse() + "/cmd/";
    if (topic.equals(older + "set_limit_amps")) {
      limit(takesLimits ? Lenient.number(json) : null);
    } else if (topic.equals(limitsTopic("m2e/set_external_limits"))) {
      limit(takesLimits ? scheduled(Lenient.at(json, "schedule_import")) : null);
    } else if (topic.startsWith(older)) {
      command(topic.substring(older.length()), json);
    } else if (topic.startsWith(managerTopic("m2e/"))) {
      String replyTo = Lenient.text(json, "headers", "replyTo");
      String name = topic.substring(managerTopic("m2e/").length());
      String answer = replyTo == null ? null : request(name, Lenient.at(json, "payload"));
      if (replyTo != null && answer != null) {
        out.accept(new EverestMessage(replyTo, answer));
      }
    }
  }

  private static @Nullable Double scheduled(JsonElement schedule) {
    if (!schedule.isJsonArray()) {
      return null;
    }
    return schedule.getAsJsonArray().isEmpty()
        ? Double.valueOf(Double.POSITIVE_INFINITY)
        : Lenient.number(
            schedule.getAsJsonArray().get(0), "limits_to_leaves", "ac_max_current_A", "value");
  }

  private void limit(@Nullable Double amperes) {
    if (amperes != null) {
      limits.add(new Limit(bay.nowMillis() + release.limitLagMillis(), Math.max(0, amperes)));
    }
  }

  private void command(String name, JsonElement json) {
    switch (name) {
      case "pause_charging", "resume_charging" -> controller.pause(name.startsWith("pause"));
      case "stop_charging" -> stopLocally();
      case "force_unlock" -> controller.forceUnlock();
      case "enable_disable" -> controller.disable("Disable".equals(Lenient.text(json, "state")));
      default -> {}
    }
  }

  /** Returns the answer; null for a topic that nothing listens to. */
  private @Nullable String request(String name, JsonElement argument) {
    return switch (name) {
      case "pause_charging", "resume_charging" -> "" + controller.pause(name.startsWith("pause"));
      case "stop_transaction" ->
          "" + controller.stop(requireNonNullElse(Lenient.text(argument, "reason"), "Other"));
      case "force_unlock" -> "" + controller.forceUnlock();
      case "enable_disable" -> {
        controller.disable("Disable".equals(Lenient.text(argument, "source", "enable_state")));
        yield "true";
      }
      default -> release.answersGet() ? lastValue(name) : null;
    };
  }

  private @Nullable String lastValue(String question) {
    String value =
        switch (question) {
          case "session_info/get" -> bulletins.sessionInfo();
          case "hw_capabilities/get" -> Bulletins.CAPABILITIES;
          case "enforced_limits/get" -> bulletins.enforcedLimits();
          default -> null;
        };
    return value == null || enabled ? value : "null";
  }

  void stopLocally() {
    controller.stop("Local");
  }

  private void older(String name, String payload) {
    if (ids.evse() != null) {
      out.accept(new EverestMessage("everest_api/" + ids.evse() + "/var/" + name, payload));
    }
  }

  private void manager(String name, String payload) {
    if (ids.manager() != null) {
      out.accept(new EverestMessage(managerTopic("e2m/" + name), payload));
    }
  }

  private String managerTopic(String rest) {
    return "everest_api/1/evse_manager_consumer/" + ids.manager() + "/" + rest;
  }

  private String limitsTopic(String rest) {
    return "everest_api/1/external_energy_limits_consumer/" + ids.limits() + "/" + rest;
  }
}
