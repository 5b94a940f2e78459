package evse2mqtt.board.ctrl22;

import evse2mqtt.board.BadFrameException;
import evse2mqtt.charging.Answer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The lines of the {@code board} command, each answered with the board's reply. */
final class RawRequests {
  private static final int MAX_WAITING = 16;

  /** Only a read is repeated: a write whose reply is lost has most likely been carried out. */
  private static final int TRIES_FOR_A_READ = 3;

  private record Raw(String line, int triesLeft, Consumer<Answer> reply) {}

  private final Deque<Raw> waiting = new ArrayDeque<>();
  private boolean justAnswered;

  void add(String line, Consumer<Answer> reply) throws BadFrameException {
    if (waiting.size() >= MAX_WAITING) {
      throw new BadFrameException("too many lines are waiting for the wire");
    }
    waiting.add(new Raw(line, line.matches("\\w+\\?.*") ? TRIES_FOR_A_READ : 1, reply));
  }

  Conversation.@Nullable Question next() {
    Raw raw = waiting.poll();
    if (raw == null) {
      return null;
    }
    String name = raw.line().startsWith("?") ? "usage" : raw.line().replaceFirst("[?=!~].*", "");
    return new Conversation.Question(raw.line(), name, false, reply -> answered(raw, reply));
  }

  private void answered(Raw raw, @Nullable BoardLine line) {
    justAnswered = line != null;
    if (line instanceof BoardLine.Reply reply) {
      raw.reply()
          .accept(
              Answer.applied(
                  new Answer.Quantity(reply.value()),
                  "The board replied " + reply.name() + "=" + reply.value() + "."));
    } else if (line == BoardLine.Notice.REFUSAL) {
      raw.reply().accept(Answer.refused("parse_error", "The board does not understand that line."));
    } else if (line == BoardLine.Notice.BOOT && raw.line().startsWith("reset")) {
      raw.reply().accept(Answer.applied(null, "The board has restarted."));
    } else if (raw.triesLeft() > 1) {
      waiting.addFirst(new Raw(raw.line(), raw.triesLeft() - 1, raw.reply()));
    } else {
      raw.reply()
          .accept(
              Answer.limited(
                  null,
                  "no_reply",
                  "The line was sent, but no reply came. Read back to see whether it took"
                      + " effect."));
    }
  }

  /** True once after each reply, which somebody is waiting to see. */
  boolean takeAnswered() {
    boolean answered = justAnswered;
    justAnswered = false;
    return answered;
  }

  void refuseAll(String why) {
    waiting.forEach(raw -> raw.reply().accept(Answer.refused("offline", why)));
    waiting.clear();
  }
}
