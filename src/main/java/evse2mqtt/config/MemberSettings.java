package evse2mqtt.config;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.Blueprint;
import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Sequencer;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.config.yaml.Spelling;
import evse2mqtt.config.yaml.YamlValue;
import evse2mqtt.link.Link;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys that an EVSE has in a circuit, and the section {@code remote_evses}. */
public final class MemberSettings {
  private static final List<String> PHASES = List.of("L1", "L2", "L3");

  private static final Setting<String> SUPPLY_PHASES =
      new Setting<>(
          "supply_phases",
          Kind.matching(Kind.oneOf(PHASES), "[Ll]?[123]")
              .map(text -> "L" + text.charAt(text.length() - 1)),
          null,
          "Which of the supply's phases its own are wired to: one, or three such as `[L2, L3, L1]`."
              + " By default in order.");
  private static final Setting<Integer> PRIORITY =
      new Setting<>("priority", Kind.whole(-100, 100), "0", "The higher is served first.");
  private static final Setting<Boolean> DETECT_PHASES =
      new Setting<>(
          "detect_phases",
          Kind.FLAG,
          "false",
          "AC: after 30 s of charging, a car counts only on [the phases that it uses](#phases).");
  private static final Setting<Double> EFFICIENCY =
      new Setting<>(
          "efficiency",
          Kind.number(0.5, 1, ""),
          "0.9",
          "DC: watts out for each volt-ampere in, at worst.");
  public static final List<Setting<?>> ALL =
      List.of(SUPPLY_PHASES, PRIORITY, DETECT_PHASES, EFFICIENCY);

  private static final Setting<String> TOPIC =
      new Setting<>(
          "topic",
          Kind.matching(
              "its bridge's base topic and its name, such as barn/left",
              "(?=.{1,265}$)([\\w.-]+/)+" + Names.LEVEL),
          null,
          "Required.");
  private static final Setting<Amperes> MAXIMUM =
      new Setting<>(
          "max_current_a",
          CircuitSettings.amperes(1),
          null,
          "Required: the most that its own settings let it take from each phase, also for DC. It"
              + " counts at this until it has answered.");
  private static final Setting<Amperes> FALLBACK =
      new Setting<>(
          "fallback_current_a",
          CircuitSettings.amperes(0),
          "0",
          "What it may take from each phase when it no longer hears of the circuit. This is set"
              + " aside even while it has no car.");
  public static final List<Setting<?>> REMOTE = List.of(TOPIC, MAXIMUM, FALLBACK);

  private final Section localSection;
  private final Section remoteSection;
  private final Map<String, EvseConfig> local = new LinkedHashMap<>();
  private final Set<String> topics = new HashSet<>();
  private final String base;

  MemberSettings(Section top, List<EvseConfig> evses, String base) throws ConfigException {
    this.base = base;
    localSection = top.section("evses");
    remoteSection = top.section("remote_evses");
    evses.forEach(evse -> local.put(evse.name(), evse));
    for (String name : remoteSection.keys()) {
      if (!Names.isLevel(name) || local.containsKey(name)) {
        throw remoteSection.error(
            name,
            "a remote EVSE's name must be "
                + Names.LEVEL_IN_WORDS
                + ", and differ from those under evses.");
      }
    }
  }

  boolean mayBeDc(String name) {
    EvseConfig evse = local.get(name);
    return evse == null || evse.blueprint().has(Blueprint.Trait.DIRECT_CURRENT);
  }

  /**
   * @param listing the circuit's section
   */
  SiteConfig.Member read(String name, SiteConfig.Circuit circuit, double voltageV, Section listing)
      throws ConfigException {
    EvseConfig evse = local.get(name);
    if (evse != null) {
      refuseUnfit(evse, circuit, listing);
      return readLocal(evse, circuit, voltageV);
    }
    if (!remoteSection.has(name)) {
      List<String> names =
          Stream.concat(local.keySet().stream(), remoteSection.keys().stream()).toList();
      throw listing.error(
          "evses",
          "there is no EVSE "
              + YamlValue.quote(name)
              + " under evses or remote_evses. "
              + Spelling.advice(name, names));
    }
    return readRemote(name, circuit, voltageV);
  }

  private static void refuseUnfit(EvseConfig evse, SiteConfig.Circuit circuit, Section listing)
      throws ConfigException {
    Sequencer<?, ?> sequencer =
        evse.blueprint().build(Link.NONE, evse.rules(), Memory.BLANK).sequencer();
    Optional<String> lack = sequencer.lacks(Ability.LIMIT).or(() -> sequencer.lacks(Ability.PAUSE));
    if (lack.isPresent()) {
      throw listing.error(
          "evses",
          "%s cannot be held to a share, so take it out of the circuit, and allow for it in max_current_a or with a meter. %s"
              .formatted(evse.name(), lack.get()));
    }
    for (SiteConfig.Circuit feeder : circuit.path()) {
      if (!evse.blueprint().has(Blueprint.Trait.DIRECT_CURRENT)
          && feeder.maximum().isBelow(evse.rules().minimum())) {
        throw listing.error(
            "evses",
            "%s needs %s, and the circuit %s has only %s, so no car could charge. Correct one."
                .formatted(evse.name(), evse.rules().minimum(), feeder.name(), feeder.maximum()));
      }
    }
  }

  private SiteConfig.Member readLocal(EvseConfig evse, SiteConfig.Circuit circuit, double voltageV)
      throws ConfigException {
    Section own = localSection.section(evse.name());
    Double outputV = evse.blueprint().maxVoltageV();
    Setting<?> foreign = outputV == null ? EFFICIENCY : DETECT_PHASES;
    own.omit(List.of(foreign));
    if (own.has(foreign.key())) {
      throw own.error(
          foreign.key(),
          foreign.key()
              + " is no setting of "
              + (outputV == null ? "an AC" : "a DC")
              + " charger. Remove it.");
    }
    List<Integer> phases = supplyPhases(own, evse.blueprint().installedPhases());
    double wattsPerAmpere = phases.size() * voltageV * own.get(EFFICIENCY);
    Amperes rating = requireNonNull(evse.rules().maximumWith(null));
    return new SiteConfig.Member(
        evse.name(),
        circuit,
        phases,
        own.get(DETECT_PHASES),
        own.get(PRIORITY),
        outputV == null ? rating : Amperes.of(Math.ceil(rating.value() * outputV / wattsPerAmpere)),
        Amperes.ZERO,
        wattsPerAmpere,
        null);
  }

  private SiteConfig.Member readRemote(String name, SiteConfig.Circuit circuit, double voltageV)
      throws ConfigException {
    Section own = remoteSection.section(name);
    own.allowOnly(Stream.concat(REMOTE.stream(), ALL.stream()).toList());
    String topic = own.get(TOPIC);
    if (topic.substring(0, topic.lastIndexOf('/')).equals(base)) {
      throw own.error(
          TOPIC.key(),
          base + " is this bridge's own base topic. Give each bridge its own mqtt.base_topic.");
    }
    if (!topics.add(topic)) {
      throw own.error(TOPIC.key(), "another remote EVSE already has this topic. Keep one.");
    }
    Amperes maximum = own.get(MAXIMUM);
    Amperes fallback = own.get(FALLBACK);
    if (maximum.isBelow(fallback)) {
      throw own.error(FALLBACK.key(), "fallback_current_a is above max_current_a. Lower it.");
    }
    List<Integer> phases = supplyPhases(own, null);
    return new SiteConfig.Member(
        name,
        circuit,
        phases,
        own.get(DETECT_PHASES),
        own.get(PRIORITY),
        maximum,
        fallback,
        phases.size() * voltageV * own.get(EFFICIENCY),
        topic);
  }

  /**
   * @param wired null if only this setting tells how many there are
   */
  private static List<Integer> supplyPhases(Section evse, @Nullable Integer wired)
      throws ConfigException {
    List<String> named = evse.oneOrMore(SUPPLY_PHASES);
    if (!evse.has(SUPPLY_PHASES.key())) {
      named = PHASES.subList(0, requireNonNullElse(wired, PHASES.size()));
      evse.note(SUPPLY_PHASES.key(), named.toString(), true);
    }
    if (Set.copyOf(named).size() != named.size() || named.size() % 2 == 0) {
      throw evse.error(
          SUPPLY_PHASES.key(),
          "supply_phases must name one phase, or each of the three once, such as [L2, L3, L1].");
    }
    if (wired != null && wired != named.size()) {
      throw evse.error(
          SUPPLY_PHASES.key(),
          "supply_phases names " + named.size() + ", but phases is " + wired + ". Correct one.");
    }
    return named.stream().map(PHASES::indexOf).toList();
  }

  /** Whoever has written these keys believes that the EVSE is in a circuit. */
  void checkOutsiders(Set<String> members, Consumer<String> warnings) throws ConfigException {
    for (String name : remoteSection.keys()) {
      if (!members.contains(name)) {
        throw remoteSection.error(
            name, name + " is in no circuit. Add it to the evses of one, or remove it.");
      }
    }
    for (String name : local.keySet()) {
      for (Setting<?> setting : ALL) {
        if (!members.contains(name) && localSection.section(name).has(setting.key())) {
          warnings.accept(setting.key() + " of " + name + " has no effect: it is in no circuit.");
        }
      }
    }
  }
}
