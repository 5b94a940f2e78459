package evse2mqtt.board.yeti;

import evse2mqtt.board.framing.EnvelopeProtocol;
import evse2mqtt.board.framing.EnvelopeProtocol.Envelope;
import evse2mqtt.board.framing.Schema;
import java.util.Map;

/** The two protocols that Yeti firmware has spoken. Each ignores the other's messages. */
public enum Generation {
  /** Firmware 0.8 to 1.2. */
  V1,
  /** Firmware 2.0 to 2.2. */
  V2;

  private static final int BOARD_BUFFER_BYTES = 250;
  private static final int HOST_BUFFER_BYTES = 2048;
  private static final Map<String, Integer> STRING_LIMITS =
      Map.of("sw_version_string", 50, "userid", 50, "iso3166_alpha2_code", 10);

  private static final EnvelopeProtocol V1_PROTOCOL = load("v1");
  private static final EnvelopeProtocol V2_PROTOCOL = load("v2");

  public EnvelopeProtocol protocol() {
    return this == V1 ? V1_PROTOCOL : V2_PROTOCOL;
  }

  private static EnvelopeProtocol load(String version) {
    return new EnvelopeProtocol(
        "yeti-" + version,
        new Envelope(
            Schema.load("yeti." + version + ".ToBoard", STRING_LIMITS), BOARD_BUFFER_BYTES),
        new Envelope(
            Schema.load("yeti." + version + ".FromBoard", STRING_LIMITS), HOST_BUFFER_BYTES));
  }
}
