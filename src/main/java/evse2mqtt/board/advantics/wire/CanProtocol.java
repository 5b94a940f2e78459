package evse2mqtt.board.advantics.wire;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Protocol;
import evse2mqtt.link.can.CanFrame;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One version's frames as messages, with physical values and the names of enumerations. */
public record CanProtocol(Interface version, int pistol) implements Protocol {
  /** {@code ID#DATA}, alone or in a log of {@code candump -l}. */
  private static final Pattern COMPACT =
      Pattern.compile("(?:.*\\s)?(?:0[xX])?(\\p{XDigit}{1,8})#([\\p{XDigit}.]*)(?:\\s+[RT])?");

  /** What {@code candump} prints by default. */
  private static final Pattern SPACED =
      Pattern.compile(
          "(?:.*\\s)?(\\p{XDigit}{3,8})\\s+\\[(\\d)]((?:\\s+\\p{XDigit}{2}\\b){0,64})(?:\\s+'.*')?");

  @Override
  public String name() {
    return version.protocolName();
  }

  @Override
  public Transcript transcript(Direction direction) {
    return line -> decode(parse(line.strip()).toRecord(), direction);
  }

  private static CanFrame parse(String line) throws BadFrameException {
    Matcher compact = COMPACT.matcher(line);
    Matcher spaced = SPACED.matcher(line);
    Matcher found = compact.matches() ? compact : spaced;
    if (!found.matches()) {
      throw new BadFrameException("no classic CAN data frame, as ID#DATA or as candump prints it");
    }
    long id = Long.parseLong(found.group(1), 16);
    byte[] payload = Protocol.hex(found.group(found.groupCount()).replace(".", ""));
    if (id > CanFrame.MAX_ID || payload.length > Long.BYTES) {
      throw new BadFrameException("an error frame, or more than 29 bits of identifier or 8 bytes");
    }
    return CanFrame.of((int) id, payload);
  }

  /** The identifier tells the direction. */
  @Override
  public BoardMessage decode(byte[] frame, Direction direction) throws BadFrameException {
    List<CanFrame> frames = CanFrame.fromRecords(frame);
    if (frames.size() != 1) {
      throw new BadFrameException("not one CAN frame");
    }
    Telegram telegram = version.read(frames.get(0));
    return telegram == null ? new BoardMessage(null, new JsonObject()) : describe(telegram);
  }

  public static BoardMessage describe(Telegram telegram) {
    var fields = new JsonObject();
    for (Signal signal : telegram.signals()) {
      double value = signal.read(telegram.frame().data());
      if (signal.labels().containsKey((int) value)) {
        fields.addProperty(signal.name(), signal.labels().get((int) value));
      } else if (signal.perUnit() > 1) {
        fields.addProperty(signal.name(), value);
      } else {
        fields.addProperty(signal.name(), (long) value);
      }
    }
    return new BoardMessage(telegram.name(), fields);
  }

  /** A signal that is left out is raw 0. */
  @Override
  public byte[] encode(BoardMessage message, Direction direction) throws BadFrameException {
    String name = message.requireName();
    Telegram telegram =
        version.layouts().stream()
            .filter(
                layout ->
                    layout.name().equals(name)
                        && layout.isFromController() == (direction == Direction.FROM_BOARD))
            .findFirst()
            .orElseThrow(
                () -> new BadFrameException(name() + " has no such message in that direction"))
            .blank(pistol);
    List<String> known = telegram.signals().stream().map(Signal::name).toList();
    for (var field : message.fields().entrySet()) {
      if (!known.contains(field.getKey())) {
        throw new BadFrameException(name + " has only " + String.join(", ", known));
      }
      telegram =
          telegram.with(
              field.getKey(), value(telegram.layout().signal(field.getKey()), field.getValue()));
    }
    return telegram.frame().toRecord();
  }

  private static double value(Signal signal, JsonElement json) throws BadFrameException {
    if (json instanceof JsonPrimitive label
        && label.isString()
        && signal.numberOf(label.getAsString()).isPresent()) {
      return signal.numberOf(label.getAsString()).getAsInt();
    }
    if (json instanceof JsonPrimitive number
        && number.isNumber()
        && number.getAsDouble() >= signal.least()
        && number.getAsDouble() <= signal.most()) {
      return number.getAsDouble();
    }
    throw new BadFrameException(
        signal.name()
            + " must be "
            + (signal.labels().isEmpty()
                ? "from " + signal.least() + " to " + signal.most()
                : "one of " + String.join(", ", signal.labels().values())));
  }
}
