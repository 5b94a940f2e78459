package evse2mqtt.board.ctrl22.sim;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** What outlasts a reset. A new one fails its checksum. */
final class Eeprom {
  private final Map<Variable, Integer> cells = new EnumMap<>(Variable.class);
  private boolean valid;

  /** One that was saved with the factory values, apart from these. */
  static Eeprom holding(Map<Variable, Integer> changes) {
    var eeprom = new Eeprom();
    eeprom.cells.putAll(changes);
    eeprom.valid = true;
    return eeprom;
  }

  boolean valid() {
    return valid;
  }

  Optional<Integer> read(Variable variable) {
    return Optional.ofNullable(cells.get(variable));
  }

  void save(Edition edition, Ram ram) {
    for (Variable variable : Variable.values()) {
      if (variable.savedBy(edition)) {
        cells.put(variable, ram.get(variable));
      }
    }
    valid = true;
  }
}
