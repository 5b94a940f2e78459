package evse2mqtt.simulation;

import evse2mqtt.charging.Session;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** Sessions follow one another; each ends once, and does not outlast its car. */
final class SessionsEndOnce extends Check {
  /** The books wait for the meter's last reading. */
  private static final int CLOSED_WITHIN = 6000;

  private final Vacancy vacancy;
  private final NavigableMap<Long, Happening> heard = new TreeMap<>();
  private long last;
  private boolean open;
  private long occupiedAt;

  SessionsEndOnce(World world, Vacancy vacancy) {
    super(world);
    this.vacancy = vacancy;
  }

  @Override
  public void hear(Happening happening) {
    if (happening instanceof Happening.SessionStarted started && isNew(started.seq(), started)) {
      if (open || started.number() != last + 1) {
        throw breach("session " + started.number() + " starts, and " + describeLast());
      }
      last++;
      open = true;
    } else if (happening instanceof Happening.SessionEnded ended && isNew(ended.seq(), ended)) {
      if (!open || ended.number() != last) {
        throw breach("session " + ended.number() + " ends, and " + describeLast());
      }
      open = false;
    } else if (happening == Happening.Plain.THE_END) {
      List<Long> kept = world.data.load().finished().stream().map(Session::number).toList();
      if (open || !kept.equals(LongStream.rangeClosed(1, last).boxed().toList())) {
        throw breach("in the end " + describeLast() + ", and the history has " + kept);
      }
    }
  }

  /** After a crash an event may come again, but only with the same number and content. */
  private boolean isNew(long seq, Happening event) {
    Happening earlier = heard.get(seq);
    if (earlier == null ? heard.higherKey(seq) != null : !earlier.equals(event)) {
      throw breach(event + " does not fit after " + heard.lastEntry().getValue());
    }
    return heard.put(seq, event) == null;
  }

  @Override
  public void look() {
    if (!vacancy.isPlain() || !open || !world.broker.isUp()) {
      occupiedAt = world.now();
    } else if (world.now() - occupiedAt > times.stops() + CLOSED_WITHIN) {
      throw breach("the car has long gone, and " + describeLast());
    }
  }

  private String describeLast() {
    return "session " + last + (open ? " is open" : " is closed");
  }
}
