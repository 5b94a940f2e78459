package evse2mqtt.board.framing;

import com.google.gson.JsonObject;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Protocol;
import java.util.Set;

/** A protocol whose every frame holds one protobuf envelope, with one message in it. */
public record EnvelopeProtocol(String name, Envelope toBoard, Envelope fromBoard)
    implements Protocol {

  /** One direction's envelope, and the largest payload that its receiver takes. */
  public record Envelope(Schema schema, int maxPayloadBytes) {}

  @Override
  public BoardMessage decode(byte[] frame, Direction direction) throws BadFrameException {
    return read(Frames.unwrap(frame), direction);
  }

  /** Reads a payload that is already out of its frame, as strictly as the firmware does. */
  public BoardMessage read(byte[] payload, Direction direction) throws BadFrameException {
    Envelope envelope = envelope(direction);
    if (payload.length > envelope.maxPayloadBytes()) {
      throw new BadFrameException(
          "a payload of " + payload.length + " bytes; the limit is " + envelope.maxPayloadBytes());
    }
    JsonObject fields = PayloadReader.read(envelope.schema(), payload);
    return new BoardMessage(fields.isEmpty() ? null : fields.keySet().iterator().next(), fields);
  }

  @Override
  public byte[] encode(BoardMessage message, Direction direction) throws BadFrameException {
    if (!message.fields().keySet().equals(Set.of(message.requireName()))) {
      throw new BadFrameException("fields must have exactly one key, the name of the message");
    }
    return Frames.wrap(PayloadWriter.write(envelope(direction).schema(), message.fields()));
  }

  private Envelope envelope(Direction direction) {
    return direction == Direction.TO_BOARD ? toBoard : fromBoard;
  }
}
