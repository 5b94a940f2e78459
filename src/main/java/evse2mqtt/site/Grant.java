package evse2mqtt.site;

import evse2mqtt.charging.Amperes;

/**
 * What an EVSE is told that it may take from the supply.
 *
 * @param onePhase it may take nothing if it has connected three meanwhile
 * @param fallback what holds, on any phases, once it no longer hears of the circuit
 */
public record Grant(Amperes share, boolean onePhase, Amperes fallback) {
  static final Grant NONE = new Grant(Amperes.ZERO, true, Amperes.ZERO);

  /** One that allows all that either does. */
  Grant or(Grant other) {
    return new Grant(
        share.atLeast(other.share), onePhase && other.onePhase, fallback.atLeast(other.fallback));
  }
}
