package evse2mqtt.charging;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What became of a command.
 *
 * @param effective what now holds, where the command has a value
 * @param reason a code for programs; null when applied
 * @param message a sentence for people
 */
public record Answer(
    Outcome outcome, @Nullable Value effective, @Nullable String reason, String message) {

  public enum Outcome {
    APPLIED,
    LIMITED,
    REFUSED
  }

  /** The kinds of thing that a command can put into effect or ask for. */
  public sealed interface Value {}

  public record Quantity(double value) implements Value {}

  public record Flag(boolean value) implements Value {}

  public record SessionPage(List<Session> sessions, boolean more) implements Value {}

  public static Answer applied(@Nullable Value effective, String message) {
    return new Answer(Outcome.APPLIED, effective, null, message);
  }

  public static Answer limited(@Nullable Value effective, String reason, String message) {
    return new Answer(Outcome.LIMITED, effective, reason, message);
  }

  public static Answer refused(String reason, String message) {
    return new Answer(Outcome.REFUSED, null, reason, message);
  }

  public static Answer refused(Reason reason) {
    return refused(reason.name().toLowerCase(Locale.ROOT), reason.message());
  }

  public static Answer unsupported(String why) {
    return refused("unsupported", why);
  }
}
