package evse2mqtt.board;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.charging.Answer;
import org.jspecify.annotations.Nullable;

/**
 * One message of a board's own protocol, under the vendor's names.
 *
 * @param name null for a sound frame that holds no known message
 */
public record BoardMessage(@Nullable String name, JsonObject fields) {
  /** The answer to a raw message for a board that acknowledges nothing. */
  public static final Answer ON_ITS_WAY =
      Answer.applied(null, "The message is on its way to the board.");

  private static final String LINE = "line";

  /** A line of text as somebody typed it, for a board that speaks text. */
  public static BoardMessage ofLine(String text) {
    var fields = new JsonObject();
    fields.addProperty(LINE, text);
    return new BoardMessage(null, fields);
  }

  /** The text, if this is such a line. */
  public @Nullable String line() {
    return name == null && fields.get(LINE) instanceof JsonPrimitive text
        ? text.getAsString()
        : null;
  }

  /** For a board that does not speak text. */
  public String requireName() throws BadFrameException {
    if (name == null) {
      throw new BadFrameException(
          "this board takes \"message\" and \"fields\", as decode prints them");
    }
    return name;
  }
}
