package evse2mqtt.simulation;

import java.util.Map;
import java.util.TreeMap;

/** Each command gets one answer, on {@code result} and on its response topic. */
final class CommandsAreAnsweredOnce extends Check {
  /** Only a raw line for the board has to wait at all. */
  private static final int ANSWERED_WITHIN = 3000;

  private final Map<Integer, Deadline> waiting = new TreeMap<>();
  private int answers;

  CommandsAreAnsweredOnce(World world) {
    super(world);
  }

  @Override
  public void hear(Happening happening) {
    if (happening instanceof Happening.Sent sent) {
      int within = sent.order().topic().equals("board") ? ANSWERED_WITHIN : 0;
      waiting.put(sent.id(), new Deadline(world, within).renew());
    } else if (happening instanceof Happening.Answered answer) {
      answers++;
      if (waiting.remove(answer.id()) == null) {
        throw breach("command " + answer.id() + " is answered again");
      }
    } else if (happening == Happening.Plain.BRIDGE_KILLED
        || happening == Happening.Plain.POWER_CUT) {
      waiting.clear();
    } else if (happening == Happening.Plain.BRIDGE_EXITED && !waiting.isEmpty()) {
      throw breach("the bridge has left without answering " + waiting.keySet());
    }
  }

  @Override
  public void look() {
    if (world.broker.results() != answers) {
      throw breach(world.broker.results() + " results were published for " + answers + " answers");
    }
    if (!waiting.isEmpty() && waiting.values().stream().anyMatch(Deadline::hasPassed)) {
      throw breach("there is no answer to " + waiting.keySet());
    }
  }
}
