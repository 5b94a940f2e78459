package evse2mqtt.board.ctrl22;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line from the board. */
public sealed interface BoardLine {
  /** The answer to a read or a write. */
  record Reply(String name, int value) implements BoardLine {}

  /** Sent unasked, in square brackets. */
  record Report(String name, int value) implements BoardLine {}

  /** Debug text, or a line of the help block. */
  record Remark(String text) implements BoardLine {}

  /** It fits nothing, as does a reply that has lost its beginning. */
  record Garbled(String text) implements BoardLine {}

  /** The lines that carry no value. */
  enum Notice implements BoardLine {
    /** The banner: every allocation is back at its default. */
    BOOT,
    /** The firmware has opened everything, and halts. */
    SUPPLY_FAILING,
    /** The request was not understood. */
    REFUSAL
  }

  Pattern REPLY = Pattern.compile("([a-z][a-z0-9]*)=(-?\\d{1,5})");

  /** A report can displace the end of a reply, so anything may come before it. */
  Pattern REPORT = Pattern.compile(".*\\[" + REPLY + "]");

  /**
   * Old firmware frames its help with bare brackets. One line of it has no prefix in any version.
   */
  Pattern REMARK = Pattern.compile("%.*|\\[\\[\\[|]]]|cycle time .*|.*\\[[R-]/[W-]].*");

  /** It may follow whatever the reset cut short. */
  Pattern BANNER = Pattern.compile("(?i).*AGCCS-Ctrl22.* --- enter .*");

  static BoardLine read(String text) {
    Matcher reply = REPLY.matcher(text);
    if (reply.matches()) {
      return new Reply(reply.group(1), Integer.parseInt(reply.group(2)));
    }
    if (BANNER.matcher(text).matches()) {
      return Notice.BOOT;
    }
    if (text.endsWith("[bot]")) {
      return Notice.SUPPLY_FAILING;
    }
    if (text.equals("parse error") || text.equals("fail")) {
      return Notice.REFUSAL;
    }
    Matcher report = REPORT.matcher(text);
    if (report.matches()) {
      return new Report(report.group(1), Integer.parseInt(report.group(2)));
    }
    return REMARK.matcher(text).matches() ? new Remark(text) : new Garbled(text);
  }
}
