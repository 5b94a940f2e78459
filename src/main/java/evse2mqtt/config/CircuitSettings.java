package evse2mqtt.config;

import evse2mqtt.charging.Amperes;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.config.yaml.Spelling;
import evse2mqtt.config.yaml.YamlValue;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The section {@code circuits}. */
public final class CircuitSettings {
  /** Leaves room for the {@code circuit-} that makes it a source. */
  private static final String NAME = "(?!(command|sim)$)[a-z0-9_-]{1,56}";

  private static final int MAX_DEPTH = 16;

  private static final Setting<Amperes> MAXIMUM =
      new Setting<>("max_current_a", amperes(1), null, "Required: what each phase may carry.");
  private static final Setting<String> EVSES =
      new Setting<>(
          "evses",
          Kind.of("a list of names", text -> text),
          null,
          "From `evses` and `remote_evses`. Each is in one circuit at most.");
  private static final Setting<String> PARENT =
      new Setting<>("parent", Kind.TEXT, null, "The circuit that feeds this one.");
  private static final Setting<Amperes> FALLBACK =
      new Setting<>(
          "fallback_current_a",
          amperes(0),
          "6",
          "A limit on the circuit that lapses falls to this, unless it was lower.");
  private static final Setting<Duration> TURN =
      new Setting<>(
          "turn_s",
          Kind.seconds(60, 86_400),
          "900",
          "How long cars charge before those that wait get their turn. Only without `parent`.");
  private static final Setting<Double> VOLTAGE =
      new Setting<>(
          "nominal_voltage_v",
          Kind.number(100, 280, "V"),
          "230",
          "Phase to neutral. Turns the shares of its DC chargers into watts.");
  public static final List<Setting<?>> ALL =
      List.of(MAXIMUM, EVSES, PARENT, FALLBACK, TURN, VOLTAGE);

  private final Section section;
  private final Map<String, SiteConfig.Circuit> circuits = new LinkedHashMap<>();
  private final Map<String, SiteConfig.Member> members = new LinkedHashMap<>();

  private CircuitSettings(Section section) {
    this.section = section;
  }

  static Kind<Amperes> amperes(double least) {
    return Kind.number(least, 5000, "A").map(Amperes::of);
  }

  static SiteConfig read(
      Section top, List<EvseConfig> evses, String base, Consumer<String> warnings)
      throws ConfigException {
    var reader = new CircuitSettings(top.section("circuits"));
    var known = new MemberSettings(top, evses, base);
    for (String name : reader.section.keys()) {
      reader.circuit(name, List.of());
    }
    for (SiteConfig.Circuit circuit : reader.circuits.values()) {
      reader.addMembers(circuit, known);
    }
    known.checkOutsiders(reader.members.keySet(), warnings);
    for (SiteConfig.Circuit circuit : reader.circuits.values()) {
      reader.check(circuit, warnings);
    }
    return new SiteConfig(
        List.copyOf(reader.circuits.values()), List.copyOf(reader.members.values()));
  }

  /**
   * @param fed the circuits that are waiting for this one as their parent
   */
  private SiteConfig.Circuit circuit(String name, List<String> fed) throws ConfigException {
    SiteConfig.Circuit circuit = circuits.get(name);
    if (circuit != null) {
      return circuit;
    }
    if (!name.matches(NAME)) {
      throw section.error(
          name,
          "a circuit's name is a topic level. It must be up to 56 characters, "
              + Names.LEVEL_IN_WORDS
              + ", and not command or sim.");
    }
    Section own = section.section(name);
    own.allowOnly(ALL, "meter");
    Amperes maximum = own.get(MAXIMUM);
    SiteConfig.Circuit parent = parent(own, Stream.concat(fed.stream(), Stream.of(name)).toList());
    circuit =
        new SiteConfig.Circuit(
            name,
            parent,
            maximum,
            own.get(FALLBACK),
            parent == null ? own.get(TURN) : parent.turn(),
            own.has("meter") ? MeterSettings.read(own.section("meter"), maximum) : null);
    circuits.put(name, circuit);
    return circuit;
  }

  private SiteConfig.@Nullable Circuit parent(Section own, List<String> fed)
      throws ConfigException {
    String parent = own.find(PARENT).orElse(null);
    if (parent == null) {
      return null;
    }
    if (!section.has(parent)) {
      throw own.error(
          PARENT.key(),
          "there is no circuit "
              + YamlValue.quote(parent)
              + ". "
              + Spelling.advice(parent, section.keys()));
    }
    if (fed.contains(parent)) {
      throw own.error(PARENT.key(), parent + " would feed itself. Remove one parent.");
    }
    if (own.has(TURN.key())) {
      throw own.error(
          TURN.key(),
          "cars take turns across the whole supply. Move turn_s to the topmost circuit.");
    }
    SiteConfig.Circuit feeder = fed.size() < MAX_DEPTH ? circuit(parent, fed) : null;
    if (feeder == null || feeder.path().size() >= MAX_DEPTH) {
      throw own.error(
          PARENT.key(), "circuits are nested over " + MAX_DEPTH + " deep. Leave some out.");
    }
    return feeder;
  }

  private void addMembers(SiteConfig.Circuit circuit, MemberSettings known) throws ConfigException {
    Section own = section.section(circuit.name());
    List<String> names = own.oneOrMore(EVSES);
    if (names.stream().noneMatch(known::mayBeDc)) {
      own.omit(List.of(VOLTAGE));
    }
    for (String name : names) {
      SiteConfig.Member earlier =
          members.put(name, known.read(name, circuit, own.get(VOLTAGE), own));
      if (earlier != null) {
        throw own.error(
            EVSES.key(),
            "%s is already in the circuit %s. List it once, in the nearest; parent joins circuits."
                .formatted(name, earlier.circuit().name()));
      }
    }
  }

  /** When the broker fails, every fallback applies at once, and the meter is lost too. */
  private void check(SiteConfig.Circuit circuit, Consumer<String> warnings) throws ConfigException {
    List<SiteConfig.Member> fed =
        members.values().stream()
            .filter(member -> member.circuit().path().contains(circuit))
            .toList();
    if (fed.isEmpty()) {
      warnings.accept("the circuit " + circuit.name() + " has no effect: it feeds no EVSE.");
    }
    Amperes room = circuit.meter() == null ? circuit.maximum() : circuit.meter().fallback();
    for (int phase : List.of(0, 1, 2)) {
      List<SiteConfig.Member> falling =
          fed.stream()
              .filter(
                  member -> member.fallback().milli() > 0 && member.supplyPhases().contains(phase))
              .toList();
      var sum = new Amperes(falling.stream().mapToInt(member -> member.fallback().milli()).sum());
      if (room.isBelow(sum)) {
        throw section.error(
            circuit.name(),
            "the fallbacks of %s come to %s on L%d, but the circuit %s has only %s%s. Lower their fallback_current_a."
                .formatted(
                    falling.stream().map(SiteConfig.Member::name).collect(Collectors.joining(", ")),
                    sum,
                    phase + 1,
                    circuit.name(),
                    room,
                    circuit.meter() == null ? "" : " without its meter"));
      }
    }
  }
}
