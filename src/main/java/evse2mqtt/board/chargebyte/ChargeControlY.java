package evse2mqtt.board.chargebyte;

import evse2mqtt.board.Blueprint;
import evse2mqtt.board.Board;
import evse2mqtt.board.BoardType;
import evse2mqtt.board.Protocol;
import evse2mqtt.board.chargebyte.sim.ControllerSimulators;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.everest.Fitting;
import evse2mqtt.charging.mcs.McsSequencer;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.link.Link;
import evse2mqtt.sim.Simulator;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** chargebyte's Charge Control Y as a type of board. */
public final class ChargeControlY implements BoardType {
  private static final Setting<Duration> STOP_TIMEOUT =
      new Setting<>(
          "stop_timeout_s",
          Kind.seconds(0, 300),
          "10",
          "How long after `stop_requested` a vehicle may go on asking for power, before it gets"
              + " NotReady under load.");

  @Override
  public String name() {
    return "charge-control-y";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(STOP_TIMEOUT);
  }

  @Override
  public Blueprint configure(Section evse, ChargerRules.Access access) throws ConfigException {
    return new Configured(evse.get(STOP_TIMEOUT));
  }

  private record Configured(Duration stopTimeout) implements Blueprint {
    @Override
    public Board<?, ?> build(Link link, ChargerRules shared, Memory memory) {
      return new Board<>(new ControllerDriver(link), new McsSequencer(stopTimeout));
    }

    @Override
    public Fitting fitting() {
      return Fitting.readyLine(stopTimeout);
    }

    @Override
    public Set<Trait> traits() {
      return Set.of(Trait.NEEDS_RESET_LINE);
    }

    @Override
    public @Nullable Amperes cableLimit() {
      return null;
    }

    @Override
    public @Nullable Integer installedPhases() {
      return null;
    }

    @Override
    public String simulatorVariant() {
      return "0.3.1";
    }
  }

  @Override
  public String demoSettings() {
    return "stop_timeout_s: 3";
  }

  @Override
  public List<Protocol> protocols() {
    return List.of(PacketProtocol.PACKETS);
  }

  @Override
  public List<String> simulatorVariants() {
    return List.of("0.3.1", "0.2.4", "strict");
  }

  @Override
  public Simulator simulator(String variant) {
    return switch (variant) {
      case "0.3.1" -> ControllerSimulators.current();
      case "0.2.4" -> ControllerSimulators.old();
      case "strict" -> ControllerSimulators.strict();
      default -> throw new IllegalArgumentException(variant);
    };
  }
}
