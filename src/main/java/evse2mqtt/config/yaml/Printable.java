package evse2mqtt.config.yaml;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Somebody else's text, made fit for a log line, a terminal or an answer. */
public final class Printable {
  /** Controls, line separators, halves of a character, and what is unseen or reorders the rest. */
  private static final Pattern DISTURBING =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

  private Printable() {}

  public static boolean is(String text) {
    return !DISTURBING.matcher(text).find();
  }

  /** With a question mark for each character that could disturb, and cut as by {@link #cut}. */
  public static String of(String text, int maxCharacters) {
    return DISTURBING.matcher(cut(text, maxCharacters)).replaceAll("?");
  }

  /** With nothing lost. The escapes are JSON's, so compact JSON keeps its meaning. */
  public static String escaped(String text) {
    return DISTURBING
        .matcher(text)
        .replaceAll(match -> Matcher.quoteReplacement(escapesFor(match.group())));
  }

  private static String escapesFor(String character) {
    return character.chars().mapToObj("\\u%04x"::formatted).collect(Collectors.joining());
  }

  /** Three dots stand for all beyond that many characters. No character is cut in two. */
  public static String cut(String text, int maxCharacters) {
    return text.codePointCount(0, text.length()) <= maxCharacters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, maxCharacters)) + "...";
  }
}
