package evse2mqtt.sim;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** A simulator's actions by name, and the parsing that their arguments share. */
public final class ActionTable {
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+(\\.\\d+)?");

  private record Row(SimAction action, UnaryOperator<String> handler) {}

  private final Map<String, Row> rows = new LinkedHashMap<>();

  /** The handler gets the argument and returns what happened. It must check before it changes. */
  public void add(SimAction action, UnaryOperator<String> handler) {
    rows.put(action.name(), new Row(action, handler));
  }

  /** An action without an argument, which always has the same outcome. */
  public void add(String name, String effect, Runnable handler) {
    add(
        new SimAction(name, "", effect),
        argument -> {
          if (!argument.isEmpty()) {
            throw refusal(name, "no argument", argument);
          }
          handler.run();
          return effect;
        });
  }

  public List<SimAction> actions() {
    return rows.values().stream().map(Row::action).toList();
  }

  public String act(String name, String argument) {
    Row row = rows.get(name);
    if (row == null) {
      throw new IllegalArgumentException(
          "There is no action \"%s\". Choose one of: %s."
              .formatted(name, String.join(", ", rows.keySet())));
    }
    return row.handler().apply(argument.strip());
  }

  /** A plain decimal number; unlike {@code parseDouble}, this refuses "NaN" and "16d". */
  public static OptionalDouble decimal(String text) {
    return DECIMAL.matcher(text).matches()
        ? OptionalDouble.of(Double.parseDouble(text))
        : OptionalDouble.empty();
  }

  public static IllegalArgumentException refusal(String action, String wanted, String given) {
    return new IllegalArgumentException(
        "\"%s\" takes %s, but got %s."
            .formatted(action, wanted, given.isEmpty() ? "nothing" : '"' + given + '"'));
  }

  public static <E extends Enum<E>> E choose(String action, List<E> choices, String given) {
    return choices.stream()
        .filter(choice -> choice.name().equalsIgnoreCase(given))
        .findFirst()
        .orElseThrow(() -> refusal(action, oneOf(choices), given));
  }

  public static String oneOf(List<? extends Enum<?>> choices) {
    return choices.stream().map(ActionTable::word).collect(joining(", ", "one of ", ""));
  }

  public static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }
}
