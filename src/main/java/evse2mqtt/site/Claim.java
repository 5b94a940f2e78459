package evse2mqtt.site;

import evse2mqtt.charging.Amperes;
import java.util.List;

/**
 * What one EVSE asks of its circuits.
 *
 * @param circuits the indices of its own and of all that feed it
 * @param place the lower, the sooner it gets its minimum
 * @param kept what it may draw whatever it is given
 * @param fallback what it would like set aside, for when it no longer hears of the circuit
 */
record Claim(
    List<Integer> circuits,
    Phases phases,
    Range range,
    int priority,
    int place,
    Load kept,
    Load fallback) {

  /**
   * @param useful more than this the car would leave unused
   */
  record Range(Amperes minimum, Amperes useful, Amperes maximum) {
    static final Range NOTHING = just(Amperes.ZERO);

    static Range just(Amperes current) {
      return new Range(current, current, current);
    }
  }
}
