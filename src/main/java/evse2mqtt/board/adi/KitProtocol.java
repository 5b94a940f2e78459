package evse2mqtt.board.adi;

import evse2mqtt.board.framing.EnvelopeProtocol;
import evse2mqtt.board.framing.EnvelopeProtocol.Envelope;
import evse2mqtt.board.framing.Schema;
import java.util.Map;

/** The kit's frames. */
public final class KitProtocol {
  /** The vendor's host takes this much. The board's own limit is not known. */
  private static final int BUFFER_BYTES = 2048;

  public static final EnvelopeProtocol FRAMES =
      new EnvelopeProtocol("adi-acevse", envelope("adi.ToBoard"), envelope("adi.FromBoard"));

  private KitProtocol() {}

  private static Envelope envelope(String type) {
    return new Envelope(Schema.load(type, Map.of("sw_version_string", 50)), BUFFER_BYTES);
  }
}
