package evse2mqtt.stage;

import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.sim.ActionTable;
import evse2mqtt.sim.SimAction;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A power stage of 500 V and 120 A that can be made to fail. Safe to use from any thread. */
public final class SimulatedStage implements PowerStage {
  private static final String CHOICES =
      "one of leak KOHM, fault, silence, garbage, not_ready, stuck, no_bleed, hot CELSIUS, repair";

  public static final SimAction ACTION =
      new SimAction("stage", CHOICES, "The simulated power stage fails, or is repaired.");

  private static final double HEALTHY_KOHM = 1000;
  private static final double ROOM_CELSIUS = 20;

  /**
   * What instruments would show, whatever the stage reports.
   *
   * @param mode the one it follows, which is {@code OFF} once a setpoint has lapsed
   * @param bledABattery it has been told to discharge with its contactors closed on a battery
   */
  public record Output(
      double voltageV,
      double currentA,
      Setpoint.Mode mode,
      boolean batteryConnected,
      boolean bledABattery,
      double deliveredWh,
      double exportedWh) {}

  private final LongSupplier millis;
  private final Converter converter;
  private volatile Consumer<Feedback> listener = feedback -> {};
  private double insulationKohm = HEALTHY_KOHM;
  private double celsius = ROOM_CELSIUS;
  private @Nullable String fault;
  private boolean silent;
  private boolean garbled;

  public SimulatedStage(LongSupplier millis) {
    this.millis = millis;
    converter = new Converter(millis.getAsLong());
  }

  @Override
  public void start(Consumer<Feedback> newListener) {
    listener = newListener;
  }

  @Override
  public void apply(Setpoint setpoint) {
    // Handed over outside the lock, because the listener may take locks of its own.
    Feedback feedback = obey(setpoint);
    if (feedback != null) {
      listener.accept(feedback);
    }
  }

  private synchronized @Nullable Feedback obey(Setpoint setpoint) {
    converter.advanceTo(millis.getAsLong());
    converter.command(setpoint);
    if (silent) {
      return null;
    }
    if (garbled) {
      return new Feedback.Malformed("is garbled");
    }
    Output output = converter.output();
    return new Feedback.Reading(
        converter.ready(),
        output.voltageV(),
        output.currentA(),
        insulationKohm,
        celsius,
        fault,
        Duration.ZERO);
  }

  public synchronized Output output() {
    converter.advanceTo(millis.getAsLong());
    return converter.output();
  }

  /**
   * Does what {@link #ACTION} describes.
   *
   * @return a sentence that says what happened
   * @throws IllegalArgumentException with a sentence for the user, having changed nothing
   */
  public synchronized String act(String argument) {
    converter.advanceTo(millis.getAsLong());
    String[] words = argument.strip().split("\\s+", 2);
    if (words.length == 1) {
      return "The power stage " + suffer(words[0]) + ".";
    }
    double number = ActionTable.decimal(words[1]).orElseThrow(() -> refusal(argument));
    if (words[0].equals("leak") && number >= 0) {
      insulationKohm = number;
      return "The insulation measures " + words[1] + " kΩ.";
    }
    if (words[0].equals("hot")) {
      celsius = number;
      return "The power stage is at " + words[1] + " degrees Celsius.";
    }
    throw refusal(argument);
  }

  private String suffer(String word) {
    return switch (word) {
      case "fault" -> {
        fault = "simulated fault";
        converter.disabled = true;
        yield "reports a fault and stops converting";
      }
      case "silence" -> {
        silent = true;
        yield "gives no feedback, but still obeys";
      }
      case "garbage" -> {
        garbled = true;
        yield "gives feedback that makes no sense";
      }
      case "not_ready" -> {
        converter.disabled = true;
        yield "is not ready and does not convert";
      }
      case "stuck" -> {
        converter.stuck = true;
        yield "keeps its current until it is switched off";
      }
      case "no_bleed" -> {
        converter.bleederBroken = true;
        yield "cannot discharge its output";
      }
      case "repair" -> {
        repair();
        yield "is healthy again";
      }
      default -> throw refusal(word);
    };
  }

  private void repair() {
    insulationKohm = HEALTHY_KOHM;
    celsius = ROOM_CELSIUS;
    fault = null;
    silent = false;
    garbled = false;
    converter.disabled = false;
    converter.stuck = false;
    converter.bleederBroken = false;
  }

  private static IllegalArgumentException refusal(String given) {
    return ActionTable.refusal(ACTION.name(), CHOICES, given);
  }
}
