package evse2mqtt.board.advantics.sim;

import evse2mqtt.sim.ActionTable;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.SimAction;
import evse2mqtt.sim.Simulator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Several pistols on one bus, numbered from 1. The first is meant unless another is named. */
final class SimulatedStation implements Simulator {
  /** In "2 on", the number is that of an input. */
  private static final Pattern NUMBERED = Pattern.compile("(\\d{1,9})(?!\\s+(?:on|off)$)(\\s.*)?");

  private final List<Simulator> pistols;
  private long nextTickMillis;

  SimulatedStation(List<Simulator> pistols) {
    this.pistols = pistols;
  }

  @Override
  public void receive(byte[] bytes) {
    pistols.forEach(pistol -> pistol.receive(bytes));
  }

  /** Tick by tick, so that the pistols' frames stay in the order of time. */
  @Override
  public void advanceTo(long millis, Consumer<byte[]> toHost) {
    for (; nextTickMillis < millis; nextTickMillis += PistolFirmware.TICK_MILLIS) {
      pistols.forEach(pistol -> pistol.advanceTo(nextTickMillis, toHost));
    }
    pistols.forEach(pistol -> pistol.advanceTo(millis, toHost));
  }

  @Override
  public Outlet outlet() {
    return pistols.get(0).outlet();
  }

  @Override
  public int boots() {
    return pistols.get(0).boots();
  }

  @Override
  public List<SimAction> actions() {
    return pistols.get(0).actions().stream()
        .map(
            action ->
                new SimAction(
                    action.name(),
                    "a pistol (1 if left out)"
                        + (action.argument().isEmpty() ? "" : ", then " + action.argument()),
                    action.effect()))
        .toList();
  }

  @Override
  public String act(String action, String argument) {
    Matcher parts = NUMBERED.matcher(argument.strip());
    if (!parts.matches()) {
      return pistols.get(0).act(action, argument);
    }
    int number = Integer.parseInt(parts.group(1));
    if (number < 1 || number > pistols.size()) {
      throw ActionTable.refusal(action, "a pistol from 1 to " + pistols.size(), argument);
    }
    return pistols.get(number - 1).act(action, argument.strip().substring(parts.end(1)));
  }

  @Override
  public void arrive(String carKind) {
    pistols.get(0).arrive(carKind);
  }

  @Override
  public void depart() {
    pistols.get(0).depart();
  }

  @Override
  public String describe() {
    return IntStream.range(0, pistols.size())
        .mapToObj(i -> (i + 1) + ": " + pistols.get(i).describe())
        .collect(Collectors.joining("; "));
  }
}
