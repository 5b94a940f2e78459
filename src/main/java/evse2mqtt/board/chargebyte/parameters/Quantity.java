package evse2mqtt.board.chargebyte.parameters;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlValue;
import java.math.BigDecimal;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number with a unit, which the block stores as a count of steps. */
enum Quantity {
  TEMPERATURE("°C", "0.1", -800, 2000, "85.0 °C"),
  RESISTANCE("Ω", "0.001", -32_000, 32_000, "0.85 Ω"),
  SWITCHING_TIME("ms", "10", 0, 255, "50 ms"),
  RCM_TIME("ms", "20", 1, 255, "100 ms");

  private static final char OHM_SIGN = 0x2126;
  private static final char OMEGA = 0x03A9;

  private static final String DECIMAL = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?";
  private static final String WHOLE = "[+-]?\\d+";

  /** What remains of a degree sign or an omega after a trip through another code page. */
  private static final Pattern GARBLED = Pattern.compile("[?\\uFFFD]|[\\P{ASCII}&&\\H]{2}");

  private final String unit;
  private final BigDecimal step;
  private final int minSteps;
  private final int maxSteps;
  private final String example;

  Quantity(String unit, String step, int minSteps, int maxSteps, String example) {
    this.unit = unit;
    this.step = new BigDecimal(step);
    this.minSteps = minSteps;
    this.maxSteps = maxSteps;
    this.example = example;
  }

  String expected() {
    return (isTime() ? "a whole number" : "a number") + " and its unit, such as " + example;
  }

  int read(YamlValue value, Consumer<String> warnings) throws ConfigException {
    String text = value.text(expected());
    Matcher matcher =
        Pattern.compile("(" + (isTime() ? WHOLE : DECIMAL) + ") ?" + unit)
            .matcher(text.replace(OHM_SIGN, OMEGA));
    String quoted = YamlValue.quote(text);
    if (text.length() > 100 || !matcher.matches()) {
      throw value.error("must be " + expected() + ", not " + quoted + "." + hint(text));
    }
    double steps = steps(matcher.group(1));
    if (steps < minSteps || steps > maxSteps) {
      throw value.error(
          "must be from " + write(minSteps) + " to " + write(maxSteps) + ", not " + quoted + ".");
    }
    int stored = (int) steps;
    if (new BigDecimal(matcher.group(1)).compareTo(amount(stored)) != 0) {
      warnings.accept(
          value.remark(
              "is rounded from %s to %s: the block counts in steps of %s."
                  .formatted(text, write(stored), write(1))));
    }
    return stored;
  }

  String write(int steps) {
    return amount(steps).toPlainString() + " " + unit;
  }

  private BigDecimal amount(int steps) {
    return step.multiply(BigDecimal.valueOf(steps));
  }

  private boolean isTime() {
    return unit.equals("ms");
  }

  private double steps(String number) {
    if (isTime()) {
      return Math.floor(Double.parseDouble(number) / step.intValue());
    }
    // In single precision, as the vendor's tool does it: near a half, exact sums round otherwise.
    float scaled = Float.parseFloat(number) * BigDecimal.ONE.divide(step).floatValue();
    return Math.copySign(Math.floor(Math.abs((double) scaled) + 0.5), (double) scaled);
  }

  /** The causes that are hard to see in the value itself. */
  private String hint(String text) {
    if (GARBLED.matcher(text).find()) {
      return " A wrong encoding has garbled it: type it again and save the file as UTF-8.";
    }
    if (text.matches(".*\\d,\\d.*")) {
      return " Write the number without a comma; decimals follow a point.";
    }
    if (text.matches(".*(\\h\\h|[\\h&&[^ ]]).*")) {
      return " Put one ordinary space before the unit, or none.";
    }
    return text.codePoints()
        .filter(c -> c > '~' && c != OHM_SIGN && unit.indexOf(c) < 0)
        .mapToObj(" It has the character U+%04X: copy the signs from this message."::formatted)
        .findFirst()
        .orElse("");
  }
}
