package evse2mqtt.board.ctrl22;

import static java.util.Objects.requireNonNull;

import evse2mqtt.board.AcSettings;
import evse2mqtt.board.Blueprint;
import evse2mqtt.board.Board;
import evse2mqtt.board.BoardType;
import evse2mqtt.board.Protocol;
import evse2mqtt.board.ctrl22.sim.Ctrl22Simulators;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.ac.AcRules;
import evse2mqtt.charging.ac.ButtonSequencer;
import evse2mqtt.charging.everest.Fitting;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.link.Link;
import evse2mqtt.sim.Simulator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The AGCCS Ctrl22 as a type of board. */
public final class Ctrl22 implements BoardType {
  @Override
  public String name() {
    return "ctrl22";
  }

  @Override
  public List<Setting<?>> settings() {
    return Stream.concat(AcSettings.COMMON.stream(), AcSettings.PHASE_CHANGES.stream()).toList();
  }

  @Override
  public Blueprint configure(Section evse, ChargerRules.Access access) throws ConfigException {
    return new Configured(AcSettings.rules(evse), AcSettings.statedCableLimit(evse));
  }

  private record Configured(AcRules rules, @Nullable Amperes cableLimit) implements Blueprint {
    @Override
    public Board<?, ?> build(Link link, ChargerRules shared, Memory memory) {
      var site =
          new Site(
              requireNonNull(shared.installationLimit()),
              installedPhases(),
              shared.nominalVoltageV());
      return new Board<>(new Ctrl22Driver(link, site), new ButtonSequencer(rules, memory));
    }

    @Override
    public Fitting fitting() {
      return Fitting.allocated(rules.locks());
    }

    @Override
    public Set<Trait> traits() {
      return rules.phases().changeAtWill()
          ? Set.of(Trait.TAKES_CURRENT, Trait.ESTIMATES_ENERGY, Trait.SWITCHES_PHASES_AT_WILL)
          : Set.of(Trait.TAKES_CURRENT, Trait.ESTIMATES_ENERGY);
    }

    @Override
    public Integer installedPhases() {
      return rules.phases().installed();
    }

    @Override
    public String simulatorVariant() {
      return "1.5";
    }
  }

  @Override
  public String demoSettings() {
    return "max_current_a: 16";
  }

  @Override
  public List<Protocol> protocols() {
    return List.of(LineProtocol.LINES);
  }

  @Override
  public List<String> simulatorVariants() {
    return List.of("1.5", "1.3", "blank", "denying");
  }

  @Override
  public Simulator simulator(String variant) {
    return switch (variant) {
      case "1.5" -> Ctrl22Simulators.current();
      case "1.3" -> Ctrl22Simulators.manual();
      case "blank" -> Ctrl22Simulators.blank();
      case "denying" -> Ctrl22Simulators.denying();
      default -> throw new IllegalArgumentException(variant);
    };
  }
}
