package evse2mqtt.link.can;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SLCAN's lines, which are the same in both directions. */
final class SlcanCodec {
  /** In bit/s. A rate's index is the digit of its {@code S} command. */
  static final List<Integer> BIT_RATES =
      List.of(10_000, 20_000, 50_000, 100_000, 125_000, 250_000, 500_000, 750_000, 1_000_000);

  static final String ACCEPTED = "\r";
  static final String REFUSED = "\007";

  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final Pattern FRAME =
      Pattern.compile("T([01]\\p{XDigit}{7})([0-8])(\\p{XDigit}*)");

  private SlcanCodec() {}

  static TextSplitter splitter() {
    return new TextSplitter("", ACCEPTED + REFUSED + "\n");
  }

  /** The first CR ends any half-written frame, to which the C would be one more hex digit. */
  static String opening(int bitRate) {
    return "\rC\rS" + BIT_RATES.indexOf(bitRate) + "\rO\r";
  }

  static String encode(CanFrame frame) {
    return "T"
        + HEX.toHexDigits(frame.id())
        + frame.length()
        + HEX.formatHex(frame.payload())
        + "\r";
  }

  /** Empty unless the line is an extended data frame. A timestamp may follow the data. */
  static Optional<CanFrame> decode(String line) {
    Matcher frame = FRAME.matcher(line);
    if (!frame.lookingAt()) {
      return Optional.empty();
    }
    int digits = 2 * Integer.parseInt(frame.group(2));
    return frame.group(3).length() < digits
        ? Optional.empty()
        : Optional.of(
            CanFrame.of(
                HexFormat.fromHexDigits(frame.group(1)), HEX.parseHex(frame.group(3), 0, digits)));
  }
}
