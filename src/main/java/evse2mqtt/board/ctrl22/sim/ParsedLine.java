package evse2mqtt.board.ctrl22.sim;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the firmware makes of a line from the host. */
sealed interface ParsedLine {
  Pattern SYNTAX = Pattern.compile("([^?=!~]*)([?=!~])(.*)", Pattern.DOTALL);
  int LARGEST = 32_009;

  record Help() implements ParsedLine {}

  record Read(String name) implements ParsedLine {}

  record Write(String name, int value) implements ParsedLine {}

  record Malformed() implements ParsedLine {}

  static ParsedLine of(String line) {
    if (line.startsWith("?")) {
      return new Help();
    }
    Matcher parts = SYNTAX.matcher(line);
    if (!parts.matches()) {
      return new Malformed();
    }
    String name = parts.group(1);
    return switch (parts.group(2)) {
      case "?" -> new Read(name);
      case "!" -> new Write(name, 1);
      case "~" -> new Write(name, 0);
      default -> assignment(name, parts.group(3));
    };
  }

  /** Stops at the first stray character, so text that is no number at all writes 0. */
  private static ParsedLine assignment(String name, String text) {
    if (text.isEmpty()) {
      return new Malformed();
    }
    boolean negative = text.startsWith("-");
    int value = 0;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        break;
      }
      value = value * 10 + digit;
      if (value > LARGEST) {
        return new Malformed();
      }
    }
    return new Write(name, negative ? -value : value);
  }
}
