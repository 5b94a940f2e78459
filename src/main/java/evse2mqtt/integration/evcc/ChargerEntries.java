package evse2mqtt.integration.evcc;

import evse2mqtt.board.Blueprint;
import evse2mqtt.charging.Ability;
import evse2mqtt.config.Config;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.evse.Evse;
import evse2mqtt.mqtt.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The part of {@code evcc.yaml} that describes a bridge's EVSEs. */
public final class ChargerEntries {
  private static final String SOURCE = "evcc";

  /** evcc repeats its current after half of this. */
  private static final int WATCHDOG_S = 60;

  /** Two renewals in a row may be lost. */
  private static final int LIFETIME_S = 100;

  /** The bridge repeats unchanged values every 10 s. */
  private static final int OUTDATED_AFTER_S = 60;

  private final String base;
  private final EvseConfig evse;
  private final Set<Ability> abilities;
  private final List<String> lines = new ArrayList<>();

  private ChargerEntries(String base, EvseConfig evse) {
    this.base = base;
    this.evse = evse;
    abilities = Evse.abilitiesOf(evse);
  }

  public static boolean suits(EvseConfig evse) {
    return evse.everest() == null
        && Evse.abilitiesOf(evse).containsAll(List.of(Ability.LIMIT, Ability.PAUSE));
  }

  public static List<String> of(Config config) {
    var lines = new ArrayList<String>();
    lines.add("# For evcc.yaml, whose mqtt section must name the bridge's broker.");
    lines.add("chargers:");
    for (EvseConfig evse : config.evses()) {
      if (suits(evse)) {
        lines.addAll(new ChargerEntries(config.mqtt().baseTopic(), evse).write());
      } else {
        lines.add(
            "  # "
                + evse.name()
                + " is left out: evcc needs a charger whose current it can set and pause.");
      }
    }
    return lines;
  }

  private List<String> write() {
    Blueprint blueprint = evse.blueprint();
    lines.add("  - name: '" + evse.name() + "'");
    add("type: custom");
    add("status: " + read(Topic.STATE, ".iec_status", OUTDATED_AFTER_S, ""));
    add("enabled: " + read(Topic.STATE, ".enabled", OUTDATED_AFTER_S, ""));
    add("enable: " + send("set_enabled", ""));
    add(
        "# If evcc falls silent for %d s, its limit falls to at most %s."
            .formatted(LIFETIME_S, evse.rules().fallback()));
    if (blueprint.has(Blueprint.Trait.DIRECT_CURRENT)) {
      add("# These are amperes of direct current. So are the loadpoint's least and most.");
    }
    addRenewedLimit("maxcurrent");
    addRenewedLimit("maxcurrentmillis");
    // evcc reads no answers: after a refusal it would count on one phase and draw three.
    if (abilities.contains(Ability.SWITCH_PHASES)
        && blueprint.has(Blueprint.Trait.SWITCHES_PHASES_AT_WILL)) {
      add("phases1p3p: " + send("set_phases", ""));
      add("tos: true");
    }
    if (abilities.contains(Ability.REPLUG)) {
      add("wakeup: " + send("replug", ""));
    }
    if (abilities.contains(Ability.COUNT_ENERGY)) {
      addMeter(blueprint);
    }
    return lines;
  }

  private void addRenewedLimit(String attribute) {
    add(attribute + ":");
    add("  source: watchdog");
    add("  timeout: " + WATCHDOG_S + "s");
    add(
        "  set: "
            + send(
                "set_current",
                ", payload: '{\"value\": ${" + attribute + "}, \"ttl_s\": " + LIFETIME_S + "}'"));
  }

  private void addMeter(Blueprint blueprint) {
    add("power: " + measure(".power_w", ""));
    add("energy: " + measure(".energy_wh", ", scale: 0.001"));
    if (blueprint.has(Blueprint.Trait.DIRECT_CURRENT)) {
      add("soc: " + measure(".soc_pct", ""));
      return;
    }
    add("currents:");
    for (int phase = 0; phase < 3; phase++) {
      add("  - " + measure(".currents_a[" + phase + "]", ""));
    }
  }

  private String measure(String path, String more) {
    return read(
        Topic.TELEMETRY,
        path,
        Math.max(OUTDATED_AFTER_S, 3 * evse.telemetryInterval().toSeconds()),
        more);
  }

  private String read(Topic topic, String path, long timeoutS, String more) {
    return "{source: mqtt, topic: %s, jq: '%s', timeout: %ds%s}"
        .formatted(topic.under(base, evse.name()), path, timeoutS, more);
  }

  private String send(String command, String more) {
    return "{source: mqtt, topic: %s%s/%s%s}"
        .formatted(Topic.COMMAND.under(base, evse.name()), command, SOURCE, more);
  }

  private void add(String line) {
    lines.add("    " + line);
  }
}
