package evse2mqtt.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The results, as Markdown. */
final class Table {
  /** The most that the bridge's figure may be, and that in words. */
  record Target(double most, String words) {
    static Target atMost(double most) {
      return new Target(most, number(most));
    }

    static Target times(double factor, double other, String whose) {
      return new Target(factor * other, number(factor) + " × " + whose);
    }
  }

  private final StringBuilder text =
      new StringBuilder(
          """
          | Measure | Bridge | Floor | Node-RED | Target |
          | --- | --- | --- | --- | --- |
          """);

  void add(String measure, Map<Contender, Double> figures, Target... targets) {
    double bridge = figures.get(Contender.BRIDGE);
    text.append("| ").append(measure);
    for (Contender contender : Contender.values()) {
      text.append(" | ")
          .append(figures.containsKey(contender) ? number(figures.get(contender)) : "");
    }
    text.append(" | ")
        .append(
            Stream.of(targets)
                .map(
                    target -> target.words() + (bridge <= target.most() ? ": met" : ": **missed**"))
                .collect(Collectors.joining("; ")))
        .append(" |\n");
  }

  void add(String measure, double figure, Target... targets) {
    add(measure, Map.of(Contender.BRIDGE, figure), targets);
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
