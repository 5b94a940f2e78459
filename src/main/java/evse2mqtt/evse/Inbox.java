package evse2mqtt.evse;

import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Reason;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What is waiting for an EVSE's thread: emergencies first, then the link, then other commands. */
final class Inbox {
  static final int MAX_EMERGENCIES = 2048;
  private static final int MAX_LINK_INPUTS = 256;

  private final Queue<Request> emergencies = new ArrayDeque<>();
  private final Queue<Input> fromLink = new ArrayDeque<>();
  private final CommandQueue commands;
  private int emergencyWeight;
  private boolean betweenEmergencies;
  private @Nullable Thread taker;
  private boolean closed;

  Inbox() {
    this(System::nanoTime);
  }

  Inbox(LongSupplier nanoTime) {
    commands = new CommandQueue(nanoTime);
  }

  /** Never blocks. A request that cannot be taken is answered at once. */
  synchronized void submit(Request request) {
    if (closed) {
      refuseAsLate(request);
    } else if (request.precedence() == Request.Precedence.EMERGENCY) {
      submitEmergency(request);
    } else {
      commands.offer(request);
    }
    notifyAll();
  }

  private void submitEmergency(Request request) {
    commands.supersedeAllClears();
    if (emergencyWeight < MAX_EMERGENCIES) {
      emergencies.add(request);
      emergencyWeight += request.weight();
    } else {
      request.reply().accept(Answer.applied(null, "An emergency stop is under way already."));
    }
  }

  /** Makes the link's thread wait if it is far ahead, so that no byte is dropped here. */
  synchronized void fromLink(Input input) {
    try {
      // A simulated link answers on the thread that takes from here, which must not wait for
      // itself.
      while (fromLink.size() >= MAX_LINK_INPUTS && !closed && Thread.currentThread() != taker) {
        wait();
      }
      if (!closed) {
        fromLink.add(input);
        notifyAll();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Never blocks. What does not fit is dropped, so a stage or an EVerest that floods leaves room
   * for the board.
   */
  synchronized boolean fromStage(Input input) {
    boolean fits = fromLink.size() < MAX_LINK_INPUTS / 2 && !closed;
    if (fits) {
      fromLink.add(input);
      notifyAll();
    }
    return fits;
  }

  /** Null if nothing came within that time. */
  synchronized @Nullable Input next(Duration patience) throws InterruptedException {
    taker = Thread.currentThread();
    if (emergencies.isEmpty() && fromLink.isEmpty() && commands.isEmpty()) {
      TimeUnit.NANOSECONDS.timedWait(this, patience.toNanos());
    }
    // A flood of emergency stops must not make the bridge deaf to the board.
    if (!fromLink.isEmpty() && (emergencies.isEmpty() || betweenEmergencies)) {
      betweenEmergencies = false;
      notifyAll();
      return fromLink.poll();
    }
    Request emergency = emergencies.poll();
    emergencyWeight -= emergency == null ? 0 : emergency.weight();
    betweenEmergencies = emergency != null && !emergencies.isEmpty();
    Request request = emergency == null ? commands.poll() : emergency;
    return request == null ? null : new Input.Commanded(request);
  }

  synchronized void close() {
    closed = true;
    emergencies.forEach(Inbox::refuseAsLate);
    emergencies.clear();
    for (Request request = commands.poll(); request != null; request = commands.poll()) {
      refuseAsLate(request);
    }
    notifyAll();
  }

  private static void refuseAsLate(Request request) {
    request.reply().accept(Answer.refused(Reason.SHUTTING_DOWN));
  }
}
