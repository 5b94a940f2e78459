package evse2mqtt.integration.everest.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Protocol;
import evse2mqtt.integration.everest.EverestMessage;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** EVerest's messages as people see them. A frame is a line of {@code mosquitto_sub -v}. */
record StationProtocol(StationApi api) implements Protocol {
  static final String NAME = "everest-api";

  /** The key under which a payload that is no object is shown. */
  static final String BARE = "value";

  private static final Pattern TOPIC =
      Pattern.compile(
          "everest_api/(?:1/\\w+/[\\w-]+/(?:e2m|m2e)|[\\w-]+/(?:var|cmd))"
              + "/(?:(reply)/[\\w-]+|(\\w+(?:/get)?))$");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public BoardMessage decode(byte[] frame, Direction direction) throws BadFrameException {
    EverestMessage message = EverestMessage.ofLine(new String(frame, UTF_8));
    if (message == null) {
      throw new BadFrameException("a blank line");
    }
    return describe(message, message.json());
  }

  /**
   * @param json the message's payload
   */
  static BoardMessage describe(EverestMessage message, JsonElement json) throws BadFrameException {
    Matcher topic = TOPIC.matcher(message.topic());
    if (!topic.find()) {
      throw new BadFrameException("not a topic of EVerest's API, a space and a payload");
    }
    String name = topic.group(topic.group(1) == null ? 2 : 1);
    String text = message.payload().strip();
    if (json instanceof JsonObject object) {
      return new BoardMessage(name, object);
    }
    if (text.startsWith("{")) {
      throw new BadFrameException("a payload that is not valid JSON");
    }
    var fields = new JsonObject();
    if (!text.isEmpty()) {
      // The older API puts no quotes around a string.
      fields.add(BARE, json.isJsonNull() && !text.equals("null") ? new JsonPrimitive(text) : json);
    }
    return new BoardMessage(name, fields);
  }

  @Override
  public byte[] encode(BoardMessage message, Direction direction) throws BadFrameException {
    String name = message.requireName();
    if (direction != Direction.TO_BOARD || !name.matches("\\w{1,64}(/get)?")) {
      throw new BadFrameException("not the name of a command to EVerest");
    }
    return api.command(name, message.fields()).toLine();
  }

  @Override
  public Transcript transcript(Direction direction) {
    return line -> decode(line.getBytes(UTF_8), direction);
  }
}
