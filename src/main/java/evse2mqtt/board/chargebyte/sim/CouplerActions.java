package evse2mqtt.board.chargebyte.sim;

import static evse2mqtt.sim.ActionTable.choose;
import static evse2mqtt.sim.ActionTable.oneOf;
import static evse2mqtt.sim.ActionTable.refusal;
import static evse2mqtt.sim.ActionTable.word;

import evse2mqtt.board.chargebyte.sim.Truck.Habit;
import evse2mqtt.sim.ActionTable;
import evse2mqtt.sim.SimAction;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The actions on the vehicle and the wiring. */
final class CouplerActions {
  private static final List<Habit> HABITS = List.of(Habit.values());
  private static final List<Mishap> MISHAPS = List.of(Mishap.values());
  private static final Pattern CHANNEL_AND_VALUE = Pattern.compile("([1-4])\\s+(\\S+)");
  private static final int MIN_CELSIUS = -200;
  private static final int MAX_CELSIUS = 800;
  private static final String TEMPERATURES =
      "a channel from 1 to 4, then degrees Celsius from " + MIN_CELSIUS + " to " + MAX_CELSIUS;

  private final Coupler coupler;

  private CouplerActions(Coupler coupler) {
    this.coupler = coupler;
  }

  static ActionTable on(Coupler coupler) {
    var actions = new CouplerActions(coupler);
    var table = new ActionTable();
    table.add(
        new SimAction("plug", oneOf(HABITS) + "; ordinary if left out", "A vehicle is plugged in."),
        actions::plug);
    table.add("unplug", "The vehicle is unplugged.", coupler::unplug);
    table.add("full", "The vehicle stops asking for power.", () -> coupler.setHungry(false));
    table.add("hungry", "The vehicle asks for power again.", () -> coupler.setHungry(true));
    table.add(
        new SimAction("temperature", TEMPERATURES, "A sensor is brought to this temperature."),
        actions::temperature);
    table.add(new SimAction("fault", oneOf(MISHAPS), "Something breaks."), actions::fault);
    table.add("repair", "Every fault is removed.", coupler::repair);
    return table;
  }

  private String plug(String argument) {
    Habit habit = argument.isEmpty() ? Habit.ORDINARY : choose("plug", HABITS, argument);
    coupler.plug(habit);
    return "A vehicle is plugged in (" + word(habit) + ").";
  }

  private String temperature(String argument) {
    Matcher parts = CHANNEL_AND_VALUE.matcher(argument);
    double celsius =
        ActionTable.decimal(parts.matches() ? parts.group(2) : "").stream()
            .filter(value -> value >= MIN_CELSIUS && value <= MAX_CELSIUS)
            .findFirst()
            .orElseThrow(() -> refusal("temperature", TEMPERATURES, argument));
    coupler.setCelsius(Integer.parseInt(parts.group(1)) - 1, celsius);
    return "Sensor " + parts.group(1) + " is at " + parts.group(2) + " degrees Celsius.";
  }

  private String fault(String argument) {
    Mishap mishap = choose("fault", MISHAPS, argument);
    coupler.inject(mishap);
    return mishap.effect;
  }
}
