package evse2mqtt.board.adi;

import evse2mqtt.board.AcSettings;
import evse2mqtt.board.Blueprint;
import evse2mqtt.board.Blueprint.Trait;
import evse2mqtt.board.Board;
import evse2mqtt.board.BoardType;
import evse2mqtt.board.Protocol;
import evse2mqtt.board.adi.sim.KitSimulators;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.ac.AcRules;
import evse2mqtt.charging.ac.DirectedSequencer;
import evse2mqtt.charging.ac.ListeningSequencer;
import evse2mqtt.charging.ac.PilotSequencer;
import evse2mqtt.charging.everest.Fitting;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.link.Link;
import evse2mqtt.sim.Simulator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The Analog Devices AD-ACEVSE22KWZ kit as a type of board. */
public final class AdiKit implements BoardType {
  @Override
  public String name() {
    return "adi-acevse";
  }

  @Override
  public List<Setting<?>> settings() {
    return AcSettings.PILOT_LEVEL;
  }

  @Override
  public Blueprint configure(Section evse, ChargerRules.Access access) throws ConfigException {
    return new Configured(
        AcSettings.rules(evse).withoutLockOrPhaseSwitch(),
        AcSettings.cableLimit(evse),
        AcSettings.listensOnly(evse, access));
  }

  private record Configured(AcRules rules, @Nullable Amperes cableLimit, boolean listensOnly)
      implements Blueprint {
    @Override
    public Board<?, ?> build(Link link, ChargerRules shared, Memory memory) {
      return listensOnly
          ? new Board<>(
              new KitDriver<>(link, installedPhases(), wishes -> null),
              new ListeningSequencer(rules))
          : new Board<>(
              new KitDriver<>(link, installedPhases(), wishes -> wishes),
              new PilotSequencer(rules, memory));
    }

    @Override
    public @Nullable Fitting fitting() {
      return listensOnly ? null : Fitting.PILOT_LEVEL;
    }

    @Override
    public Board<?, ?> buildForEverest(Link link, ChargerRules shared, Memory memory) {
      return new Board<>(
          new KitDriver<>(link, installedPhases(), wishes -> wishes),
          new DirectedSequencer(rules, memory));
    }

    @Override
    public Set<Trait> traits() {
      return Set.of(listensOnly ? Trait.LISTEN_ONLY : Trait.TAKES_CURRENT);
    }

    @Override
    public Integer installedPhases() {
      return rules.phases().installed();
    }

    @Override
    public String simulatorVariant() {
      return "usual";
    }

    @Override
    public Simulator simulator(BoardType type, String variant) {
      return simulatorOf(variant, installedPhases());
    }
  }

  @Override
  public String demoSettings() {
    return "max_current_a: 32, connector: tethered";
  }

  @Override
  public List<Protocol> protocols() {
    return List.of(KitProtocol.FRAMES);
  }

  @Override
  public List<String> simulatorVariants() {
    return List.of("usual", "contrary");
  }

  @Override
  public Simulator simulator(String variant) {
    return simulatorOf(variant, 3);
  }

  private static Simulator simulatorOf(String variant, int phases) {
    return switch (variant) {
      case "usual" -> KitSimulators.usual(phases);
      case "contrary" -> KitSimulators.contrary(phases);
      default -> throw new IllegalArgumentException(variant);
    };
  }
}
