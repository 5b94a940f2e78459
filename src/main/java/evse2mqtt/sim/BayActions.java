package evse2mqtt.sim;

import static evse2mqtt.sim.ActionTable.choose;
import static evse2mqtt.sim.ActionTable.oneOf;
import static evse2mqtt.sim.ActionTable.refusal;
import static evse2mqtt.sim.ActionTable.word;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The actions that every AC board's simulator has: those on the car and the wiring. */
public final class BayActions {
  private static final List<CarKind> KINDS = List.of(CarKind.values());

  /** What {@code plug} takes, in words. */
  public static final String CAR_KINDS = oneOf(KINDS) + "; ordinary if left out";

  private static final List<Defect> FAULTS = List.of(Defect.values());
  private static final int MAX_DRAW_AMPERES = 1000;
  private static final String LEVELS = "one of B, C, D, auto";
  private static final String DRAWS =
      "amperes from 0 to " + MAX_DRAW_AMPERES + " (one number, or three as L1,L2,L3) or auto";

  private final Bay bay;

  private BayActions(Bay bay) {
    this.bay = bay;
  }

  /** A new table, to which a board adds its own actions. */
  public static ActionTable on(Bay bay) {
    var actions = new BayActions(bay);
    var table = new ActionTable();
    table.add(new SimAction("plug", CAR_KINDS, "A car is plugged in."), actions::plug);
    table.add("unplug", "The car is unplugged.", bay::unplug);
    table.add("full", "The car stops asking for power.", () -> bay.setFull(true));
    table.add("hungry", "The car asks for power again.", () -> bay.setFull(false));
    table.add(new SimAction("pilot", LEVELS, "The car's pilot level is forced."), actions::pilot);
    table.add(
        new SimAction("draw", DRAWS, "This current flows whenever the outlet is live."),
        actions::draw);
    table.add(new SimAction("fault", oneOf(FAULTS), "Something breaks."), actions::fault);
    table.add("repair", "Every fault is removed.", bay::repair);
    return table;
  }

  private String plug(String argument) {
    CarKind kind = argument.isEmpty() ? CarKind.ORDINARY : choose("plug", KINDS, argument);
    bay.plug(kind);
    return "A car is plugged in (" + word(kind) + ").";
  }

  private String pilot(String argument) {
    String choice = argument.toUpperCase(Locale.ROOT);
    return switch (choice) {
      case "B", "C", "D" -> {
        bay.forceLevel(PilotLevel.valueOf(choice));
        yield "The car holds the pilot in state " + choice + ".";
      }
      case "AUTO" -> {
        bay.forceLevel(null);
        yield "The car chooses its pilot level again.";
      }
      default -> throw refusal("pilot", LEVELS, argument);
    };
  }

  private String draw(String argument) {
    if (argument.equalsIgnoreCase("auto")) {
      bay.forceDraw(null);
      return "The car chooses its current again.";
    }
    double[] amperes =
        Arrays.stream(argument.split(",", -1)).mapToDouble(a -> amperes(a, argument)).toArray();
    bay.forceDraw(
        switch (amperes.length) {
          case 1 -> PhaseCurrents.each(amperes[0]);
          case 3 -> new PhaseCurrents(amperes[0], amperes[1], amperes[2]);
          default -> throw refusal("draw", DRAWS, argument);
        });
    return argument + " A flow whenever the outlet is live.";
  }

  private static double amperes(String part, String argument) {
    return ActionTable.decimal(part.strip()).stream()
        .filter(amperes -> amperes >= 0 && amperes <= MAX_DRAW_AMPERES)
        .findFirst()
        .orElseThrow(() -> refusal("draw", DRAWS, argument));
  }

  private String fault(String argument) {
    Defect fault = choose("fault", FAULTS, argument);
    bay.inject(fault);
    return fault.effect();
  }
}
