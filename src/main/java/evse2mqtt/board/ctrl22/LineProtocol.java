package evse2mqtt.board.ctrl22;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Protocol;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lines as messages. A parameter's message has its name, and one field of that name: the value,
 * or null for a read.
 */
final class LineProtocol implements Protocol {
  static final LineProtocol LINES = new LineProtocol();

  private static final int MAX_CHARACTERS = 80;
  private static final int MAX_VALUE = 32_009;
  private static final Pattern REQUEST = Pattern.compile("([a-z][a-z0-9]*)([?=!~])(.*)");

  /** The board reads digits up to the first other character, and no digits as 0. */
  private static final Pattern VALUE = Pattern.compile("(-?)0*(\\d*).*");

  private LineProtocol() {}

  @Override
  public String name() {
    return "ctrl22";
  }

  @Override
  public Transcript transcript(Direction direction) {
    return line -> decode(line.getBytes(US_ASCII), direction);
  }

  @Override
  public BoardMessage decode(byte[] frame, Direction direction) throws BadFrameException {
    String text = new String(frame, US_ASCII).replaceAll("[\r\n]", "");
    if (direction == Direction.TO_BOARD) {
      return decodeRequest(text.substring(0, Math.min(text.length(), MAX_CHARACTERS)));
    }
    BoardLine line = BoardLine.read(text);
    if (line instanceof BoardLine.Garbled) {
      throw new BadFrameException("no reply, report or remark");
    }
    return describe(line, text);
  }

  /** As the board would understand it, mistakes included. */
  private static BoardMessage decodeRequest(String text) throws BadFrameException {
    if (text.startsWith("?")) {
      return parameter("usage", 1);
    }
    Matcher request = REQUEST.matcher(text);
    if (!request.matches()) {
      throw new BadFrameException("no name followed by ?, =, ! or ~");
    }
    return switch (request.group(2)) {
      case "?" -> parameter(request.group(1), null);
      case "!" -> parameter(request.group(1), 1);
      case "~" -> parameter(request.group(1), 0);
      default -> parameter(request.group(1), value(request.group(3)));
    };
  }

  private static int value(String text) throws BadFrameException {
    Matcher value = VALUE.matcher(text);
    if (text.isEmpty() || !value.matches()) {
      throw new BadFrameException("nothing after =");
    }
    String digits = value.group(2);
    if (digits.length() > 5 || Integer.parseInt("0" + digits) > MAX_VALUE) {
      throw new BadFrameException("a value beyond ±" + MAX_VALUE);
    }
    return Integer.parseInt(value.group(1) + "0" + digits);
  }

  static BoardMessage describe(BoardLine line, String text) {
    if (line instanceof BoardLine.Reply reply) {
      return parameter(reply.name(), reply.value());
    }
    if (line instanceof BoardLine.Report report) {
      return parameter(report.name(), report.value());
    }
    var fields = new JsonObject();
    fields.addProperty("text", text);
    String name = "remark";
    if (line instanceof BoardLine.Notice notice) {
      name =
          switch (notice) {
            case BOOT -> "banner";
            case SUPPLY_FAILING -> "bot";
            case REFUSAL -> "parse_error";
          };
    }
    return new BoardMessage(name, fields);
  }

  private static BoardMessage parameter(String name, @Nullable Integer value) {
    var fields = new JsonObject();
    fields.addProperty(name, value);
    return new BoardMessage(name, fields);
  }

  @Override
  public byte[] encode(BoardMessage message, Direction direction) throws BadFrameException {
    return frame(request(message));
  }

  /** The line to send. What the board would silently read as something else is refused. */
  static String request(BoardMessage message) throws BadFrameException {
    String line = message.line();
    if (line == null) {
      JsonElement value = message.fields().get(message.requireName());
      if (value == null || message.fields().size() != 1) {
        throw new BadFrameException("fields must have exactly one key, the name of the parameter");
      }
      line = message.requireName() + (value.isJsonNull() ? "?" : "=" + value);
    }
    if (line.length() > MAX_CHARACTERS || !line.matches("\\?|\\w+([?!~]|=-?\\d+)")) {
      throw new BadFrameException(
          "a line is one of name?, name=NUMBER, name!, name~ and ?, with a whole number and no"
              + " spaces");
    }
    return line;
  }

  static byte[] frame(String line) {
    return (line + "\r\n").getBytes(US_ASCII);
  }
}
