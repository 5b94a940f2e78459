package evse2mqtt.field;

import java.io.EOFException;
import org.jspecify.annotations.Nullable;

/** The person at the charger. Nothing here blocks, so the board is watched while they think. */
public interface Operator {
  /** Shows text at once and as it is, without ending the line. */
  void show(String text);

  /**
   * The next line typed, or null if there is none yet.
   *
   * @throws EOFException if there will never be one
   */
  @Nullable String poll() throws EOFException;

  /** Whether Ctrl-C or a signal has asked for the end. */
  boolean wantsToStop();

  default void say(String line) {
    show(line + System.lineSeparator());
  }
}
