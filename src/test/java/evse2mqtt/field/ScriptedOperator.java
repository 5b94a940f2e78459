package evse2mqtt.field;

import java.io.EOFException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers each question by the first rule whose cue is in what was shown since the last answer. */
final class ScriptedOperator implements Operator {
  private record Rule(String cue, Supplier<@Nullable String> answer) {}

  private final StringBuilder transcript = new StringBuilder();
  private final List<Rule> rules = new ArrayList<>();
  private final List<Rule> reactions = new ArrayList<>();
  private int answeredUpTo;
  boolean inputEnded;
  boolean stopping;

  /** A later rule overrides an earlier one. An answer of null keeps the tool waiting. */
  ScriptedOperator on(String cue, Supplier<@Nullable String> answer) {
    rules.add(0, new Rule(cue, answer));
    return this;
  }

  ScriptedOperator on(String cue, String answer) {
    return on(cue, () -> answer);
  }

  /** Does something as soon as this is shown. */
  ScriptedOperator seeing(String cue, Runnable action) {
    reactions.add(
        new Rule(
            cue,
            () -> {
              action.run();
              return null;
            }));
    return this;
  }

  @Override
  public void show(String text) {
    transcript.append(text);
    reactions.stream().filter(r -> text.contains(r.cue())).forEach(r -> r.answer().get());
  }

  @Override
  public @Nullable String poll() throws EOFException {
    if (inputEnded) {
      throw new EOFException("The input has ended.");
    }
    String question = transcript.substring(answeredUpTo);
    String answer =
        rules.stream()
            .filter(rule -> question.contains(rule.cue()))
            .findFirst()
            .orElseThrow(() -> new AssertionError("No answer to the last of:\n" + transcript))
            .answer()
            .get();
    if (answer != null) {
      answeredUpTo = transcript.append(answer).append('\n').length();
    }
    return answer;
  }

  @Override
  public boolean wantsToStop() {
    return stopping;
  }

  String transcript() {
    return transcript.toString();
  }
}
