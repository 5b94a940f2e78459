package evse2mqtt.integration.everest.station;

import static java.util.Objects.requireNonNull;

import evse2mqtt.board.AcSettings;
import evse2mqtt.board.Blueprint;
import evse2mqtt.board.Board;
import evse2mqtt.board.BoardType;
import evse2mqtt.board.Protocol;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.station.StationSequencer;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.integration.everest.EverestBroker;
import evse2mqtt.integration.everest.station.sim.SimulatedEverest;
import evse2mqtt.link.Link;
import evse2mqtt.sim.Simulator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A station that EVerest controls, as a type of board. */
public final class EverestStation implements BoardType {
  private static final SimulatedEverest.Ids USUAL =
      new SimulatedEverest.Ids("evse_1", "manager_1", "limits_1");

  static final Setting<String> EVSE =
      new Setting<>(
          "everest_evse",
          Kind.MODULE_ID,
          USUAL.evse(),
          "For the older `API` module: the id of the EvseManager.");
  static final Setting<String> MANAGER =
      new Setting<>(
          "everest_manager",
          Kind.MODULE_ID,
          null,
          "Instead, for the versioned API: the id of the `evse_manager_consumer_API`.");
  static final Setting<String> LIMITS =
      new Setting<>(
          "everest_limits",
          Kind.MODULE_ID,
          null,
          "With it, the id of the `external_energy_limits_consumer_API`.");

  @Override
  public String name() {
    return "everest";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(EVSE, MANAGER, LIMITS, AcSettings.PHASES);
  }

  @Override
  public Blueprint configure(Section evse, ChargerRules.Access access) throws ConfigException {
    boolean versioned = evse.has(MANAGER.key()) || evse.has(LIMITS.key());
    if (versioned && evse.has(EVSE.key())) {
      throw evse.error(
          EVSE.key(),
          "everest_evse is for the older API, and everest_manager and everest_limits are for the"
              + " versioned one. Keep one API.");
    }
    return new Station(
        versioned
            ? new ConsumerApi(evse.get(MANAGER), evse.get(LIMITS))
            : new OlderApi(evse.get(EVSE)),
        evse.get(AcSettings.PHASES));
  }

  /** The way to an EVSE of this type, on EVerest's broker. */
  public static Link link(EvseConfig evse, EverestBroker broker) {
    StationApi api = ((Station) evse.blueprint()).api();
    return new StationLink(evse.name(), broker, List.copyOf(api.topics().keySet()));
  }

  private record Station(StationApi api, Integer installedPhases) implements Blueprint {
    @Override
    public Board<?, ?> build(Link link, ChargerRules rules, Memory memory) {
      var setup =
          new StationSequencer.Setup(
              installedPhases, rules.access().required(), link.hasResetLine());
      return new Board<>(
          new StationDriver(link, api, requireNonNull(rules.installationLimit())),
          new StationSequencer(setup, memory));
    }

    @Override
    public Set<Trait> traits() {
      return Set.of(Trait.TAKES_CURRENT);
    }

    @Override
    public @Nullable Amperes cableLimit() {
      return null;
    }

    @Override
    public Map<String, String> everestModules() {
      return api.modules();
    }

    @Override
    public byte[] withoutTokens(byte[] received, String standIn) {
      return Tokens.replace(received, standIn);
    }

    @Override
    public String simulatorVariant() {
      return SimulatedEverest.VARIANTS.get(0);
    }

    /** It has only the modules that are configured, like a broker that passes on no others. */
    @Override
    public Simulator simulator(BoardType type, String variant) {
      Map<String, String> ids = api.modules();
      return new SimulatedEverest(
          variant,
          new SimulatedEverest.Ids(
              ids.get(EVSE.key()), ids.get(MANAGER.key()), ids.get(LIMITS.key())),
          installedPhases);
    }
  }

  @Override
  public boolean speaksMqtt() {
    return true;
  }

  @Override
  public String demoSettings() {
    return "max_current_a: 16";
  }

  @Override
  public List<Protocol> protocols() {
    return List.of(new StationProtocol(new OlderApi("evse_1")));
  }

  @Override
  public List<String> simulatorVariants() {
    return SimulatedEverest.VARIANTS;
  }

  @Override
  public Simulator simulator(String variant) {
    return new SimulatedEverest(variant, USUAL, 3);
  }
}
