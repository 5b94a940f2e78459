package evse2mqtt.config.yaml;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a setting's value may be.
 *
 * @param expected completes "must be …"
 * @param parse throws {@link IllegalArgumentException} for anything else
 * @param confidential the value may hold a secret, so no error repeats it
 */
public record Kind<T>(String expected, Function<String, T> parse, boolean confidential) {
  public static final Kind<String> TEXT = of("text", text -> text);
  public static final Kind<Path> PATH = of("a path", Path::of);
  public static final Kind<String> SECRET = new Kind<>("text", text -> text, true);

  /** A key in EVerest's configuration, which becomes a topic level. */
  public static final Kind<String> MODULE_ID =
      matching("a module id made of letters, digits, _ and -", "[\\w-]{1,64}");

  public static final Kind<Boolean> FLAG =
      of(
          "true or false",
          text ->
              switch (text.toLowerCase(Locale.ROOT)) {
                case "true", "yes", "on" -> true;
                case "false", "no", "off" -> false;
                default -> throw new IllegalArgumentException();
              });

  public static <T> Kind<T> of(String expected, Function<String, T> parse) {
    return new Kind<>(expected, parse, false);
  }

  /** A plain decimal, which may be followed by its unit. */
  public static Kind<Double> number(double min, double max, String unit) {
    var form = Pattern.compile("(\\d++(?:\\.\\d++)?)\\h*+(?i:" + unit + ")?");
    return of(
        "a number from " + plain(min) + " to " + plain(max),
        text -> {
          Matcher matcher = form.matcher(text);
          require(matcher.matches());
          double value = Double.parseDouble(matcher.group(1));
          require(value >= min && value <= max);
          return value;
        });
  }

  public static Kind<Duration> seconds(double min, double max) {
    return number(min, max, "s").map(seconds -> Duration.ofMillis(Math.round(seconds * 1000)));
  }

  public static Kind<Integer> whole(int min, int max) {
    return of(
        "a whole number from " + min + " to " + max,
        text -> {
          int value = Integer.parseInt(text);
          require(value >= min && value <= max);
          return value;
        });
  }

  public static Kind<String> matching(String expected, String regex) {
    return of(
        expected,
        text -> {
          require(text.matches(regex));
          return text;
        });
  }

  /** One of an enum's constants, written in any letter case. */
  public static <E extends Enum<E>> Kind<E> choice(Class<E> type) {
    var names = Arrays.stream(type.getEnumConstants()).map(e -> e.name().toLowerCase(Locale.ROOT));
    return of(oneOf(names.toList()), text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT)));
  }

  public static String oneOf(List<String> words) {
    int last = words.size() - 1;
    return last == 0
        ? words.get(0)
        : String.join(", ", words.subList(0, last)) + " or " + words.get(last);
  }

  public <U> Kind<U> map(Function<T, U> convert) {
    return new Kind<>(expected, parse.andThen(convert), confidential);
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException();
    }
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
