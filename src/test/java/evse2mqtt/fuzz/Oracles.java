package evse2mqtt.fuzz;

import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.mqtt.Outgoing;
import java.io.StringReader;

/** What must hold beyond the absence of a crash. */
public final class Oracles {
  private static final int MAX_MESSAGE_CHARACTERS = 2000;

  private Oracles() {}

  /** Strictly, so that NaN does not pass. */
  public static void requireJson(String text) {
    var reader = new JsonReader(new StringReader(text));
    reader.setStrictness(Strictness.STRICT);
    JsonParser.parseReader(reader);
  }

  public static void requirePublishable(Outgoing message) {
    require(
        message.topic().chars().noneMatch(c -> c == '+' || c == '#' || c == 0), message.topic());
    String payload = message.payload().get();
    if (!message.topic().endsWith("/availability")) {
      requireJson(payload);
    }
  }

  static void requireReason(Exception refusal) {
    require(refusal.getMessage() != null && !refusal.getMessage().isBlank(), "no reason");
  }

  /** A message for a terminal. */
  public static void requireOneShortLine(Exception refusal) {
    requireReason(refusal);
    String message = refusal.getMessage();
    require(Printable.is(message) && message.length() < MAX_MESSAGE_CHARACTERS, message);
  }

  public static void require(boolean condition, Object evidence) {
    if (!condition) {
      throw new AssertionError(evidence);
    }
  }
}
