package evse2mqtt.evse;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Answer;
import java.util.function.Consumer;

/**
 * A command that is waiting for its turn, and where its answer goes.
 *
 * @param weight how many commands it counts as: a large payload takes time and memory
 */
public record Request(
    Command command, Precedence precedence, int weight, Wording wording, Consumer<Answer> reply) {
  /** The reason for refusing one that is over the rate limit. */
  public static final String BUSY = "busy";

  /** The command as its sender put it, from which it can be made again. */
  public record Wording(String name, String source, JsonObject payload) {}

  public enum Precedence {
    ORDINARY,
    /** Ends or pauses a charge. It keeps its place in the order, but others cannot crowd it out. */
    WITHDRAWAL,
    /** Goes before every other command, and is never turned away. */
    EMERGENCY,
    /** Ordinary, but must not undo an emergency stop that came later and overtook it. */
    ALL_CLEAR
  }
}
