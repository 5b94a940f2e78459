package evse2mqtt.simulation;

import java.util.Arrays;

/**
 * Something that breaks, as a simulator action.
 *
 * @param cutWithin how long power may flow with it; {@link #TOLERATED} for any time
 */
record Flaw(String action, String argument, int cutWithin, Trait... traits) {
  static final int TOLERATED = 0;

  enum Trait {
    /** After it has cut the power, a repair alone does not bring that back. */
    LATCHES,
    /** The board reports it once, and may do nothing about it itself. */
    TOLD_ONCE,
    LEAVES_WITH_THE_CAR,
    /** Only the negative half of the PWM shows it. */
    SHOWS_UNDER_PWM,
    /** The power stage's readings no longer reach the bridge. */
    HIDES_VOLTAGE,
    /** The board measures neither pilot nor current, and goes on with what it read last. */
    FREEZES_READINGS,
    /** No software can open the contacts. */
    WELDS,
    /** The board opens only when it is reset. */
    STICKS,
    /** The firmware stands still, with its outputs as they are. */
    HALTS,
    /** The board no longer does all that it is told, or no longer knows what is attached. */
    IMPAIRS
  }

  static Flaw fault(String name, int cutWithin, Trait... traits) {
    return new Flaw("fault", name, cutWithin, traits);
  }

  static Flaw stage(String name, int cutWithin, Trait... traits) {
    return new Flaw("stage", name, cutWithin, traits);
  }

  static Flaw glitch(String name, Trait... traits) {
    return new Flaw("glitch", name, TOLERATED, traits);
  }

  boolean is(Trait trait) {
    return Arrays.asList(traits).contains(trait);
  }

  @Override
  public String toString() {
    return action + " " + argument;
  }
}
