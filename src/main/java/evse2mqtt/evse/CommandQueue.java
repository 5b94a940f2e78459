package evse2mqtt.evse;

import evse2mqtt.charging.Answer;
import evse2mqtt.evse.Request.Precedence;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One EVSE's commands in the order in which they came, and the limit on their rate. All draw on one
 * quota. Once a flood has used that up, each command of each source still has a small one of its
 * own, so that the flood cannot keep out a stop or another controller's limit.
 */
final class CommandQueue {
  static final int BURST = 2500;
  static final int PER_SECOND = 1000;
  static final int OWN_PER_SECOND = 20;
  static final int MAX_OWN_QUOTAS = 64;

  private static final Answer TOO_MANY =
      Answer.refused(
          Request.BUSY,
          "Too many commands. An EVSE takes %s at once, then up to %s a second. Send fewer."
              .formatted(BURST, PER_SECOND));
  private static final Answer SUPERSEDED =
      Answer.refused("superseded", "An emergency stop came after this command.");

  private record Waiting(Request request, Quota quota) {}

  private final LongSupplier nanoTime;
  private final Queue<Waiting> waiting = new ArrayDeque<>();
  private final Quota common;
  private final Map<String, Quota> ofSources = new HashMap<>();

  /** Apart and by name alone, so that no number of made-up sources can crowd them out. */
  private final Map<String, Quota> ofWithdrawals = new HashMap<>();

  /** Spares a flood of emergency stops a search of the queue for each. */
  private boolean mayHoldAllClear;

  CommandQueue(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    common = new Quota(BURST, PER_SECOND, nanoTime.getAsLong());
  }

  /** A request that is over the limit is answered at once. */
  void offer(Request request) {
    long now = nanoTime.getAsLong();
    Quota quota = common.take(request.weight(), now) ? common : takeOwn(request, now);
    if (quota == null) {
      request.reply().accept(TOO_MANY);
    } else {
      waiting.add(new Waiting(request, quota));
      mayHoldAllClear |= request.precedence() == Precedence.ALL_CLEAR;
    }
  }

  private @Nullable Quota takeOwn(Request request, long now) {
    Request.Wording wording = request.wording();
    boolean withdrawal = request.precedence() == Precedence.WITHDRAWAL;
    Map<String, Quota> quotas = withdrawal ? ofWithdrawals : ofSources;
    String key = withdrawal ? wording.name() : wording.name() + "/" + wording.source();
    Quota own = quotas.get(key);
    if (own == null) {
      quotas.values().removeIf(quota -> quota.isUnused(now));
      if (quotas.size() == MAX_OWN_QUOTAS) {
        return null;
      }
      own = new Quota(OWN_PER_SECOND, OWN_PER_SECOND, now);
      quotas.put(key, own);
    }
    return own.take(request.weight(), now) ? own : null;
  }

  boolean isEmpty() {
    return waiting.isEmpty();
  }

  @Nullable Request poll() {
    Waiting next = waiting.poll();
    return next == null ? null : leave(next);
  }

  /** Refuses whatever would undo an emergency stop that is about to overtake it. */
  void supersedeAllClears() {
    if (!mayHoldAllClear) {
      return;
    }
    mayHoldAllClear = false;
    for (Iterator<Waiting> all = waiting.iterator(); all.hasNext(); ) {
      Waiting earlier = all.next();
      if (earlier.request().precedence() == Precedence.ALL_CLEAR) {
        all.remove();
        leave(earlier).reply().accept(SUPERSEDED);
      }
    }
  }

  private Request leave(Waiting entry) {
    entry.quota().done(entry.request().weight(), nanoTime.getAsLong());
    return entry.request();
  }
}
