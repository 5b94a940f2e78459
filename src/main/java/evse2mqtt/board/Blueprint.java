package evse2mqtt.board;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.everest.Fitting;
import evse2mqtt.link.Link;
import evse2mqtt.sim.Simulator;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One configured board, ready to be built. */
public interface Blueprint {
  /** What sets a board, as configured, apart for the rest of the bridge. */
  enum Trait {
    /** The bridge sets its current, so the installation's limit must be known. */
    TAKES_CURRENT,
    /** It measures no voltage, so power and energy rest on the nominal one. */
    ESTIMATES_ENERGY,
    /** Only a hardware reset ends its faults. */
    NEEDS_RESET_LINE,
    /** If it can switch phases, it may do so at any time, in either direction. */
    SWITCHES_PHASES_AT_WILL,
    /** Nothing may be sent to it. */
    LISTEN_ONLY,
    /** Its currents are those of a power stage, not of a phase. */
    DIRECT_CURRENT
  }

  /** What makes the power of a DC charger. */
  enum StageKind {
    MQTT,
    EVEREST,
    SIM
  }

  /**
   * A power stage that was written for EVerest.
   *
   * @param insulationTopic null if the controller measures the insulation
   * @param timeout how old a reading may get
   */
  record Supply(String moduleId, @Nullable String insulationTopic, Duration timeout) {}

  /** A board's place on a CAN bus, which others may share. */
  record CanPort(int index, int bitRate) {}

  Board<?, ?> build(Link link, ChargerRules rules, Memory memory);

  /** Null if it cannot be EVerest's hardware. */
  default @Nullable Fitting fitting() {
    return null;
  }

  /** Needs a {@link #fitting}. */
  default Board<?, ?> buildForEverest(Link link, ChargerRules rules, Memory memory) {
    return build(link, rules, memory);
  }

  Set<Trait> traits();

  /** The cable's rating; null if it is no tighter than the installation's. */
  @Nullable Amperes cableLimit();

  /** Null for DC. */
  @Nullable Integer installedPhases();

  /** The simulator that suits these settings. */
  String simulatorVariant();

  default boolean has(Trait trait) {
    return traits().contains(trait);
  }

  default Simulator simulator(BoardType type, String variant) {
    return type.simulator(variant);
  }

  default @Nullable CanPort canPort() {
    return null;
  }

  default @Nullable StageKind powerStage() {
    return null;
  }

  default @Nullable Supply supply() {
    return null;
  }

  /** The modules of EVerest that its link leads to, by the keys that name them. */
  default Map<String, String> everestModules() {
    return Map.of();
  }

  /** What the board has sent, fit for a capture. */
  default byte[] withoutTokens(byte[] received, String standIn) {
    return received;
  }

  default @Nullable Double maxVoltageV() {
    return null;
  }
}
