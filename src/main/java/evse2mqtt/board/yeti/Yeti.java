package evse2mqtt.board.yeti;

import evse2mqtt.board.AcSettings;
import evse2mqtt.board.Blueprint;
import evse2mqtt.board.Board;
import evse2mqtt.board.BoardType;
import evse2mqtt.board.Protocol;
import evse2mqtt.board.yeti.YetiOptions.Mode;
import evse2mqtt.board.yeti.sim.YetiSimulators;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.ac.AcRules;
import evse2mqtt.charging.ac.AllocatingSequencer;
import evse2mqtt.charging.ac.Allocation;
import evse2mqtt.charging.ac.DirectedSequencer;
import evse2mqtt.charging.ac.ListeningSequencer;
import evse2mqtt.charging.ac.PilotSequencer;
import evse2mqtt.charging.ac.PilotWishes;
import evse2mqtt.charging.everest.Fitting;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.link.Link;
import evse2mqtt.sim.Simulator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Pionix Yeti as a type of board. */
public final class Yeti implements BoardType {
  private static final Setting<Mode> CONTROL_MODE =
      new Setting<>(
          "control_mode",
          Kind.choice(Mode.class),
          "low",
          "Firmware 1.x only. In `low` the bridge runs the sequence; in `high` and `none` the board"
              + " does.");
  private static final Setting<Boolean> RCD =
      new Setting<>(
          "rcd",
          Kind.FLAG,
          "true",
          "Firmware 1.x only: `false` turns the board's residual-current sensor off.");

  @Override
  public String name() {
    return "yeti";
  }

  @Override
  public List<Setting<?>> settings() {
    return Stream.concat(
            Stream.concat(AcSettings.PILOT_LEVEL.stream(), AcSettings.PHASE_CHANGES.stream()),
            Stream.of(CONTROL_MODE, RCD))
        .toList();
  }

  @Override
  public Blueprint configure(Section evse, ChargerRules.Access access) throws ConfigException {
    AcRules rules = AcSettings.rules(evse);
    var options =
        new YetiOptions(
            evse.get(CONTROL_MODE),
            evse.get(RCD),
            rules.ventilation(),
            evse.find(AcSettings.COUNTRY).orElse(null));
    if (options.mode() == Mode.NONE && access.required()) {
      throw evse.error(
          CONTROL_MODE.key(),
          "in control_mode none the board charges any car, so authorization cannot be required. Use"
              + " low or high.");
    }
    if (options.mode() != Mode.LOW && rules.phases().withCar() != AcRules.WithCar.NEVER) {
      throw evse.error(
          AcSettings.PHASE_CHANGE_WITH_CAR.key(),
          "the board can change phases with a car attached only in control_mode low. Remove one of"
              + " the two.");
    }
    return new Configured(
        rules, options, AcSettings.cableLimit(evse), AcSettings.listensOnly(evse, access));
  }

  private record Configured(
      AcRules rules, YetiOptions options, @Nullable Amperes cableLimit, boolean listensOnly)
      implements Blueprint {
    @Override
    public Board<?, ?> build(Link link, ChargerRules shared, Memory memory) {
      if (listensOnly) {
        Control.Maker<ListeningSequencer.NoWishes> maker =
            (generation, justBooted, transmitter) ->
                generation == Generation.V1 ? new V1Listening() : new V2Listening(justBooted);
        return new Board<>(new YetiDriver<>(link, maker, memory), new ListeningSequencer(rules));
      }
      if (options.mode() == Mode.LOW) {
        return new Board<>(pilotDriver(link, memory), new PilotSequencer(rules, memory));
      }
      Control.Maker<Allocation> maker =
          (generation, justBooted, transmitter) ->
              generation == Generation.V1 ? new V1SelfSequencing(options) : null;
      String cannotPause =
          options.mode() == Mode.NONE
              ? "In control_mode none the board cannot resume a charge. Use stop."
              : null;
      return new Board<>(
          new YetiDriver<>(link, maker, memory),
          new AllocatingSequencer(rules, memory, cannotPause));
    }

    private YetiDriver<PilotWishes> pilotDriver(Link link, Memory memory) {
      Control.Maker<PilotWishes> maker =
          (generation, justBooted, transmitter) ->
              generation == Generation.V1
                  ? new V1Control(options, transmitter)
                  : new V2Control(justBooted);
      return new YetiDriver<>(link, maker, memory);
    }

    @Override
    public @Nullable Fitting fitting() {
      return options.mode() == Mode.LOW && !listensOnly ? Fitting.PILOT_LEVEL : null;
    }

    @Override
    public Board<?, ?> buildForEverest(Link link, ChargerRules shared, Memory memory) {
      return new Board<>(pilotDriver(link, memory), new DirectedSequencer(rules, memory));
    }

    @Override
    public Set<Trait> traits() {
      Trait role = listensOnly ? Trait.LISTEN_ONLY : Trait.TAKES_CURRENT;
      return rules.phases().changeAtWill()
          ? Set.of(role, Trait.SWITCHES_PHASES_AT_WILL)
          : Set.of(role);
    }

    @Override
    public Integer installedPhases() {
      return rules.phases().installed();
    }

    @Override
    public String simulatorVariant() {
      return options.mode() == Mode.LOW && !listensOnly ? "v2" : "v1";
    }
  }

  @Override
  public String demoSettings() {
    return "max_current_a: 16, cable_current_a: 32";
  }

  @Override
  public List<Protocol> protocols() {
    return List.of(Generation.V1.protocol(), Generation.V2.protocol());
  }

  @Override
  public List<String> simulatorVariants() {
    return List.of("v2", "v1", "v2.1");
  }

  @Override
  public Simulator simulator(String variant) {
    return switch (variant) {
      case "v1" -> YetiSimulators.v1();
      case "v2" -> YetiSimulators.v2();
      case "v2.1" -> YetiSimulators.v2WithoutPhaseSwitching();
      default -> throw new IllegalArgumentException(variant);
    };
  }
}
