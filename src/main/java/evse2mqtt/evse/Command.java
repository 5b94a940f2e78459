package evse2mqtt.evse;

import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Moment;
import java.util.function.Consumer;

/** Something to be done on an EVSE's own thread. */
public interface Command {
  /**
   * @param reply called once, now or in a later step
   */
  void run(Evse<?, ?> evse, Moment now, Consumer<Answer> reply);

  /** One whose answer need not wait for the board, as nearly all are. */
  interface Prompt extends Command {
    Answer apply(Evse<?, ?> evse, Moment now);

    @Override
    default void run(Evse<?, ?> evse, Moment now, Consumer<Answer> reply) {
      reply.accept(apply(evse, now));
    }
  }
}
