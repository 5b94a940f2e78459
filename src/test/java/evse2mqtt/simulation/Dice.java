package evse2mqtt.simulation;

import java.util.List;
import java.util.Random;

/** All the chance in a story. The algorithm of {@link Random} is the same on every Java. */
public final class Dice {
  private final Random random;

  public Dice(long seed) {
    // Neighbouring seeds would begin alike.
    random = new Random(Long.rotateLeft(seed * 0x9E37_79B9_7F4A_7C15L, 24));
  }

  /** Dice of their own, so that how often they are thrown changes nothing here. */
  public Dice another() {
    return new Dice(random.nextLong());
  }

  public boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  /** Both ends are included. */
  public int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  /** As likely to be tens of milliseconds as seconds, because races live at every scale. */
  public int upTo(int mostMillis) {
    return (int) (10 * StrictMath.pow(mostMillis / 10.0, random.nextDouble()));
  }

  public <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @SafeVarargs
  public final <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
