package evse2mqtt.board.ctrl22.sim;

import java.util.EnumMap;
import java.util.Map;

/** The variables during one boot. */
final class Ram {
  private final Map<Variable, Integer> values = new EnumMap<>(Variable.class);

  Ram(Edition edition, Eeprom eeprom) {
    for (Variable variable : Variable.values()) {
      set(variable, eeprom.read(variable).orElse(variable.factoryValue(edition)));
    }
    if (!edition.old()) {
      set(Variable.SMAXCUR, get(Variable.IMAXCUR));
      set(Variable.SPHASES, get(Variable.IPHASES));
    }
  }

  int get(Variable variable) {
    return values.getOrDefault(variable, 0);
  }

  boolean isSet(Variable flag) {
    return get(flag) != 0;
  }

  void set(Variable variable, int value) {
    values.put(variable, value);
  }
}
