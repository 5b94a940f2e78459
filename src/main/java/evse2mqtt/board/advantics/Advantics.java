package evse2mqtt.board.advantics;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.AcSettings;
import evse2mqtt.board.Blueprint;
import evse2mqtt.board.Board;
import evse2mqtt.board.BoardType;
import evse2mqtt.board.Protocol;
import evse2mqtt.board.advantics.sim.Inlet;
import evse2mqtt.board.advantics.sim.PistolSimulators;
import evse2mqtt.board.advantics.sim.Quirk;
import evse2mqtt.board.advantics.wire.CanProtocol;
import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Ratings;
import evse2mqtt.charging.dc.DcRules;
import evse2mqtt.charging.dc.DcSequencer;
import evse2mqtt.charging.dc.PwmPistolSequencer;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.link.Link;
import evse2mqtt.sim.Simulator;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One pistol of an Advantics charge controller as a type of board. */
public final class Advantics implements BoardType {
  private static final int DC_PISTOL = 1;
  private static final int AC_PISTOL = 2;

  /** The controller does not tell its own ratings. */
  private static final Ratings DC_RATINGS = new Ratings(Amperes.ZERO, null, false);

  /** What a pilot can signal. */
  private static final Ratings AC_RATINGS = new Ratings(Amperes.of(6), Amperes.of(80), false);

  @Override
  public String name() {
    return "advantics";
  }

  @Override
  public List<Setting<?>> settings() {
    return AdvanticsSettings.ALL;
  }

  @Override
  public Blueprint configure(Section evse, ChargerRules.Access access) throws ConfigException {
    AdvanticsSettings.Output output = evse.get(AdvanticsSettings.OUTPUT);
    AdvanticsSettings.refuseKeysOfTheOtherOutput(evse, output);
    boolean ac = output == AdvanticsSettings.Output.AC;
    var port =
        new Blueprint.CanPort(
            evse.find(AdvanticsSettings.PISTOL, String.valueOf(ac ? AC_PISTOL : DC_PISTOL))
                .orElseThrow(),
            evse.get(AdvanticsSettings.BIT_RATE));
    Duration timeout = evse.get(AdvanticsSettings.CONTROLLER_TIMEOUT);
    if (ac) {
      return new AcPistol(port, timeout, evse.get(AcSettings.PHASES));
    }
    Blueprint.StageKind stage = evse.get(AdvanticsSettings.POWER_STAGE);
    DcRules rules = AdvanticsSettings.rules(evse, access);
    return new DcPistol(port, timeout, stage, SupplySettings.read(evse, stage, rules), rules);
  }

  /** What both kinds of pistol do alike. */
  private sealed interface Pistol extends Blueprint {
    @Override
    CanPort canPort();

    @Override
    default @Nullable Amperes cableLimit() {
      return null;
    }

    @Override
    default Simulator simulator(BoardType type, String variant) {
      return simulatorOf(variant, canPort().index(), requireNonNullElse(installedPhases(), 3));
    }
  }

  private record DcPistol(
      CanPort canPort,
      Duration timeout,
      StageKind powerStage,
      @Nullable Supply supply,
      DcRules rules)
      implements Pistol {
    @Override
    public Board<?, ?> build(Link link, ChargerRules shared, Memory memory) {
      return new Board<>(
          new AdvanticsDriver(
              link,
              new PistolOptions(canPort.index(), timeout, rules.feedbackTimeout(), DC_RATINGS)),
          new DcSequencer(rules, link.hasResetLine()));
    }

    @Override
    public Set<Trait> traits() {
      return Set.of(Trait.TAKES_CURRENT, Trait.DIRECT_CURRENT);
    }

    @Override
    public @Nullable Integer installedPhases() {
      return null;
    }

    @Override
    public Double maxVoltageV() {
      return rules.maxVoltageV();
    }

    @Override
    public String simulatorVariant() {
      return rules.maxDischarge() == null ? "v3" : "v2g";
    }
  }

  private record AcPistol(CanPort canPort, Duration timeout, Integer installedPhases)
      implements Pistol {
    @Override
    public Board<?, ?> build(Link link, ChargerRules shared, Memory memory) {
      return new Board<>(
          new AdvanticsDriver(link, new PistolOptions(canPort.index(), timeout, null, AC_RATINGS)),
          new PwmPistolSequencer(installedPhases, link.hasResetLine()));
    }

    @Override
    public Set<Trait> traits() {
      return Set.of(Trait.TAKES_CURRENT);
    }

    @Override
    public String simulatorVariant() {
      return "ac";
    }
  }

  @Override
  public boolean speaksCan() {
    return true;
  }

  @Override
  public String demoSettings() {
    return "max_current_a: 120, max_voltage_v: 500, power_stage: sim, controller_timeout_s: 0.5";
  }

  @Override
  public List<Protocol> protocols() {
    return List.of(
        new CanProtocol(Interface.V2, DC_PISTOL), new CanProtocol(Interface.V3, DC_PISTOL));
  }

  @Override
  public List<String> simulatorVariants() {
    return List.of("v3", "v2", "v2g", "mcs", "chademo", "ac", "v3.0", "station");
  }

  @Override
  public Simulator simulator(String variant) {
    return simulatorOf(
        variant,
        switch (variant) {
          case "ac" -> AC_PISTOL;
          case "chademo" -> 3;
          default -> DC_PISTOL;
        },
        3);
  }

  private static Simulator simulatorOf(String variant, int pistol, int acPhases) {
    return switch (variant) {
      case "v3" ->
          PistolSimulators.dc(
              Interface.V3, Inlet.CCS, pistol, Set.of(Quirk.EXTERNAL_AUTHORISATION));
      case "v2" -> PistolSimulators.dc(Interface.V2, Inlet.CCS, pistol, Set.of());
      case "v2g" ->
          PistolSimulators.dc(Interface.V3, Inlet.CCS, pistol, Set.of(Quirk.BIDIRECTIONAL));
      case "mcs" -> PistolSimulators.dc(Interface.V3, Inlet.MCS, pistol, Set.of());
      case "chademo" -> PistolSimulators.dc(Interface.V2, Inlet.CHADEMO, pistol, Set.of());
      case "ac" -> PistolSimulators.ac(pistol, acPhases, Set.of(Quirk.AC_RESUMES));
      case "v3.0" ->
          PistolSimulators.dc(Interface.V2, Inlet.CCS, pistol, Set.of(Quirk.VERSION_3_0));
      case "station" -> PistolSimulators.station();
      default -> throw new IllegalArgumentException(variant);
    };
  }
}
