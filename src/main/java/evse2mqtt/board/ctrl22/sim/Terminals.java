package evse2mqtt.board.ctrl22.sim;

import evse2mqtt.sim.ActionTable;
import evse2mqtt.sim.Bay;
import evse2mqtt.sim.Defect;
import evse2mqtt.sim.MainsPhase;
import evse2mqtt.sim.SimAction;
import java.util.OptionalInt;

/** What the board's inputs are wired to: the bay, and whatever a bench puts in its place. */
final class Terminals {
  private static final String CABLES = "one of open, 13, 20, 32, 63, auto";
  private static final int MAX_LOAD_AMPERES = 100;
  private static final String LOADS = "amperes from 0 to " + MAX_LOAD_AMPERES;
  private static final int PP_OPEN = 130;
  private static final int PP_OF_THE_CAR = 320;

  private final Bay bay;
  private OptionalInt fittedCable = OptionalInt.empty();
  private double loadAmperes;

  Terminals(Bay bay) {
    this.bay = bay;
  }

  void addActionsTo(ActionTable table) {
    table.add(
        new SimAction("cable", CABLES, "This cable's resistor is on PP, with or without a car."),
        this::fitCable);
    table.add(
        new SimAction(
            "load", LOADS, "This current passes all three current transformers; 0 ends it."),
        this::setLoad);
  }

  /** The cable's rating in 0.1 A, as the firmware classifies the resistor. */
  int proximity() {
    return fittedCable.orElse(bay.carAttached() ? PP_OF_THE_CAR : PP_OPEN);
  }

  /** The pilot's high level in volts, as the firmware classifies it. */
  int pilot() {
    return switch (bay.level()) {
      case A -> 12;
      case B -> 9;
      case C -> 6;
      case D, E -> Adc.UNKNOWN;
    };
  }

  boolean negativeHalfIntact() {
    return !bay.diodeBridged() && !bay.has(Defect.SHORT);
  }

  double amperes(MainsPhase phase) {
    return loadAmperes > 0 ? loadAmperes : bay.currents().of(phase);
  }

  private String fitCable(String argument) {
    fittedCable =
        switch (argument) {
          case "auto" -> OptionalInt.empty();
          case "open" -> OptionalInt.of(PP_OPEN);
          // 1.5 kilohms lies between the windows that the firmware knows.
          case "13" -> OptionalInt.of(Adc.UNKNOWN);
          case "20", "32", "63" -> OptionalInt.of(10 * Integer.parseInt(argument));
          default -> throw ActionTable.refusal("cable", CABLES, argument);
        };
    return switch (argument) {
      case "auto" -> "PP follows the car's own 32 A cable again.";
      case "open" -> "PP is open.";
      default -> "PP has the resistor of a " + argument + " A cable.";
    };
  }

  private String setLoad(String argument) {
    loadAmperes =
        ActionTable.decimal(argument).stream()
            .filter(amperes -> amperes >= 0 && amperes <= MAX_LOAD_AMPERES)
            .findFirst()
            .orElseThrow(() -> ActionTable.refusal("load", LOADS, argument));
    return loadAmperes > 0
        ? argument + " A pass through each current transformer."
        : "The current transformers see the outlet again.";
  }
}
