package evse2mqtt.board.ctrl22;

import evse2mqtt.charging.Moment;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One request at a time: the board holds a single line, and loses whatever comes too soon. */
final class Conversation {
  /** A reply takes a few milliseconds. The rest is for a wireless network. */
  static final Duration REPLY_WITHIN = Duration.ofMillis(500);

  /** The board has handled a line by then, whether or not its reply arrives. */
  private static final Duration HANDLED_WITHIN = Duration.ofMillis(30);

  /**
   * The board drops every CR, so these pass 20 ms on the wire, also if a network joins two lines.
   */
  static final String BREATHER = "\r".repeat(230);

  /**
   * @param name what the reply will begin with
   * @param pressing it does not wait for the reply to the request before it
   * @param onReply gets the reply, the refusal, or the banner; null if nothing came
   */
  record Question(
      String line, String name, boolean pressing, Consumer<@Nullable BoardLine> onReply) {}

  private final Consumer<byte[]> wire;
  private @Nullable Question open;
  private @Nullable Moment askedAt;
  private boolean cutShort;

  Conversation(Consumer<byte[]> wire) {
    this.wire = wire;
  }

  /** Whether a question may be asked now. This gives up on the last one if its time is over. */
  boolean isFree(boolean pressing, Moment now) {
    if (open != null && now.isAtLeast(pressing ? HANDLED_WITHIN : REPLY_WITHIN, askedAt)) {
      cutShort = pressing;
      close(null);
    }
    return open == null;
  }

  void ask(Question question, Moment now) {
    open = question;
    askedAt = now;
    wire.accept(LineProtocol.frame((cutShort ? BREATHER : "") + question.line()));
    cutShort = false;
  }

  /** True if the line ends the open question. */
  boolean answers(BoardLine line) {
    boolean fits =
        open != null
            && (line == BoardLine.Notice.REFUSAL
                || line == BoardLine.Notice.BOOT
                || (line instanceof BoardLine.Reply reply && reply.name().equals(open.name())));
    if (fits) {
      close(line);
    }
    return fits;
  }

  void abandon() {
    close(null);
  }

  private void close(@Nullable BoardLine reply) {
    Question asked = open;
    open = null;
    if (asked != null) {
      asked.onReply().accept(reply);
    }
  }
}
