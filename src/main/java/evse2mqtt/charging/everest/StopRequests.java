package evse2mqtt.charging.everest;

import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.State;
import evse2mqtt.charging.StopReason;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Asks EVerest to end its transaction when the session has been ended on this side. */
final class StopRequests {
  private final Consumer<Notice> out;
  private long lastEnded;
  private boolean rampingDown;
  private Notice.@Nullable Stop wanted;
  private boolean told;

  StopRequests(Memory memory, Consumer<Notice> out) {
    this.out = out;
    Session last = memory.session();
    lastEnded = last == null || last.end() == null ? 0 : last.number();
  }

  /** EVerest has ended its transaction, or the car has left. */
  void settle() {
    wanted = null;
  }

  void tellAgain() {
    told = false;
  }

  /**
   * @param everestsOwn if the session is ending, that is EVerest's doing
   */
  void tell(State state, Memory memory, boolean everestsOwn) {
    Session session = memory.session();
    if (session != null && session.number() > lastEnded) {
      StopReason reason = session.end() == null ? memory.ending() : session.end().reason();
      if (reason != null) {
        lastEnded = session.number();
        want(everestsOwn ? null : requestFor(reason));
      }
    }
    // Only EVerest can ask a DC vehicle to let go before it is told NotReady under load.
    boolean wasRampingDown = rampingDown;
    rampingDown = state.step().equals("stop_requested");
    if (rampingDown && !wasRampingDown && wanted == null && !everestsOwn) {
      want(Notice.Stop.OTHER);
    }
    if (wanted != null && !told) {
      told = true;
      out.accept(wanted);
    }
  }

  private void want(Notice.@Nullable Stop next) {
    wanted = next;
    told = false;
  }

  /** A transaction outlasts a restart of the bridge, or the loss of the board. */
  private static Notice.@Nullable Stop requestFor(StopReason reason) {
    return switch (reason) {
      case STOPPED, ENERGY_LIMIT -> Notice.Stop.LOCAL;
      case EMERGENCY_STOP -> Notice.Stop.EMERGENCY;
      default -> null;
    };
  }
}
