package evse2mqtt.field;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;

/** Questions and waits. During each, the board is watched and a request to stop is heard. */
final class Dialogue {
  private static final Duration BETWEEN_READINGS = Duration.ofMillis(200);

  private final Operator operator;
  private final TestStand stand;
  private final FieldClock clock;

  Dialogue(Operator operator, TestStand stand, FieldClock clock) {
    this.operator = operator;
    this.stand = stand;
    this.clock = clock;
  }

  void say(String line) {
    operator.say(line);
  }

  /** The answer in lower case. "abort" ends the walk, at any question. */
  String ask(String question) throws IOException {
    operator.show(question + " ");
    String line = null;
    try {
      while (line == null) {
        watch();
        line = operator.poll();
      }
    } catch (IOException e) {
      operator.say("");
      throw e;
    }
    String answer = line.strip().toLowerCase(Locale.ROOT);
    if (answer.equals("abort")) {
      throw new IOException("Aborted.");
    }
    return answer;
  }

  /** One of the words, of which the first letter is enough. */
  String choose(String question, String... words) throws IOException {
    while (true) {
      String answer = ask(question + " [" + String.join("/", words) + "]");
      for (String word : words) {
        if (answer.equals(word) || answer.equals(word.substring(0, 1))) {
          return word;
        }
      }
    }
  }

  boolean agrees(String question) throws IOException {
    return choose(question, "yes", "no").equals("yes");
  }

  /** For what only the operator can see. */
  void confirm(String question, String remedy) throws IOException {
    if (!agrees(question)) {
      throw new BadReading(remedy);
    }
  }

  /** Whether the operator is ready, and does not want to skip. */
  boolean ready() throws IOException {
    while (true) {
      String answer = ask("Press Enter when ready, or type skip:");
      if (List.of("", "s", "skip").contains(answer)) {
        return answer.isEmpty();
      }
    }
  }

  double number(String question, int lowest, int highest) throws IOException {
    while (true) {
      String answer =
          ask("%s [%s to %s]".formatted(question, lowest, highest))
              .replace(',', '.')
              .replaceFirst(" ?(a|ms)$", "");
      if (answer.matches("\\d{1,5}(\\.\\d{1,3})?")) {
        double value = new BigDecimal(answer).doubleValue();
        if (value >= lowest && value <= highest) {
          return value;
        }
      }
      say("That is no number in this range.");
    }
  }

  void pause(Duration time) throws IOException {
    FieldClock.Deadline deadline = clock.after(time);
    while (!deadline.passed()) {
      watch();
    }
  }

  /** Reads until the value is good or the time is up, and returns the last one. */
  int await(String name, IntPredicate good, Duration patience) throws IOException {
    FieldClock.Deadline deadline = clock.after(patience);
    int value = stand.shell().read(name);
    while (!good.test(value) && !deadline.passed()) {
      pause(BETWEEN_READINGS);
      value = stand.shell().read(name);
    }
    return value;
  }

  void expect(String name, int expected, Duration patience, String remedy) throws IOException {
    int value = await(name, reading -> reading == expected, patience);
    if (value != expected) {
      throw new BadReading("'%s' reads %s, not %s. %s".formatted(name, value, expected, remedy));
    }
  }

  private void watch() throws IOException {
    if (operator.wantsToStop()) {
      throw new IOException("Interrupted.");
    }
    stand.watch();
  }
}
