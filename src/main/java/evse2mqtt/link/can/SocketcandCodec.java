package evse2mqtt.link.can;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The frames of socketcand's raw mode. What is decoded has lost its brackets and outer spaces. */
final class SocketcandCodec {
  private static final int MAX_STANDARD_ID = 0x7FF;
  private static final int EXTENDED_DIGITS = 8;
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final Pattern SEND =
      Pattern.compile("send +([01]?\\p{XDigit}{1,7}) +([0-8])((?: +\\p{XDigit}{1,2}){0,8})");
  private static final Pattern FRAME =
      Pattern.compile("frame +([01]\\p{XDigit}{7}) +\\d+\\.\\d+((?: *\\p{XDigit}{2}){0,8})");

  private SocketcandCodec() {}

  static TextSplitter splitter() {
    return new TextSplitter("<", ">");
  }

  /** A server takes an identifier with fewer than eight digits for a standard one. */
  static String encodeSend(CanFrame frame) {
    return "< send "
        + HEX.toHexDigits(frame.id())
        + " "
        + frame.length()
        + HEX.withPrefix(" ").formatHex(frame.payload())
        + " >";
  }

  /** python-can pads nothing, so an identifier too large for 11 bits counts as extended too. */
  static Optional<CanFrame> decodeSend(String message) {
    Matcher send = SEND.matcher(message);
    if (!send.matches()) {
      return Optional.empty();
    }
    int id = HexFormat.fromHexDigits(send.group(1));
    List<String> bytes = Pattern.compile(" +").splitAsStream(send.group(3)).skip(1).toList();
    boolean extended = send.group(1).length() == EXTENDED_DIGITS || id > MAX_STANDARD_ID;
    if (!extended || bytes.size() != Integer.parseInt(send.group(2))) {
      return Optional.empty();
    }
    var payload = new byte[bytes.size()];
    for (int i = 0; i < payload.length; i++) {
      payload[i] = (byte) HexFormat.fromHexDigits(bytes.get(i));
    }
    return Optional.of(CanFrame.of(id, payload));
  }

  /** python-can needs the data joined, and both spaces around it even if there is none. */
  static String encodeFrame(CanFrame frame, long epochMillis) {
    return String.format(
        Locale.ROOT,
        "< frame %08X %d.%03d000 %s >",
        frame.id(),
        epochMillis / 1000,
        epochMillis % 1000,
        HEX.formatHex(frame.payload()));
  }

  /** Empty unless the message is an extended frame. Its data may be joined or spaced. */
  static Optional<CanFrame> decodeFrame(String message) {
    Matcher frame = FRAME.matcher(message);
    return frame.matches()
        ? Optional.of(
            CanFrame.of(
                HexFormat.fromHexDigits(frame.group(1)),
                HEX.parseHex(frame.group(2).replace(" ", ""))))
        : Optional.empty();
  }
}
