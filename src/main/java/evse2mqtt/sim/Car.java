package evse2mqtt.sim;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** An attached AC car: it reads the pilot and, a little later, asks for that current. */
final class Car {
  private static final long WAKE_UP_MILLIS = 3_000;

  private record Reaction(long atMillis, double amperes) {}

  private final CarKind kind;
  private final Deque<Reaction> reactions = new ArrayDeque<>();
  private PilotOutput seen = PilotOutput.PLUS_12_V;
  private long absentSinceMillis;
  private boolean asleep;
  private boolean full;
  private double goalAmperes;
  private double amperes;
  private @Nullable PilotLevel forcedLevel;

  Car(CarKind kind) {
    this.kind = kind;
    this.asleep = kind == CarKind.SLEEPY;
  }

  /** Brings the car up to now. Call it at {@link #nextChangeMillis} and after every change. */
  void observe(long nowMillis, PilotOutput signal) {
    while (nextChangeMillis() <= nowMillis) {
      amperes = reactions.removeFirst().amperes();
    }
    if (!seen.absent()) {
      absentSinceMillis = nowMillis;
    } else if (nowMillis - absentSinceMillis >= WAKE_UP_MILLIS) {
      asleep = false;
    }
    seen = signal;
    aimFor(nowMillis, wantedAmperes());
  }

  long nextChangeMillis() {
    return reactions.isEmpty() ? Long.MAX_VALUE : reactions.getFirst().atMillis();
  }

  PilotLevel level() {
    if (forcedLevel != null) {
      return forcedLevel;
    }
    return kind == CarKind.SIMPLIFIED || amperes > 0 ? PilotLevel.C : PilotLevel.B;
  }

  /** What it takes from each live phase. */
  double amperes() {
    return level() == PilotLevel.B ? 0 : amperes;
  }

  void setFull(boolean nowFull) {
    full = nowFull;
    if (full) {
      reactions.clear();
      goalAmperes = 0;
      amperes = 0;
    }
  }

  void forceLevel(@Nullable PilotLevel level) {
    forcedLevel = level;
  }

  private double wantedAmperes() {
    if (full || asleep) {
      return 0;
    }
    double offered = seen.offeredAmperes();
    if (offered > 0) {
      return kind.amperesAt(offered);
    }
    return kind == CarKind.SIMPLIFIED ? goalAmperes : 0;
  }

  private void aimFor(long nowMillis, double wanted) {
    if (wanted == goalAmperes) {
      return;
    }
    goalAmperes = wanted;
    long due = nowMillis + kind.reactionMillis(amperes, wanted);
    // A newer reaction overtakes slower ones, and the car never rises to a withdrawn offer.
    reactions.removeIf(r -> r.atMillis() >= due || r.amperes() > Math.max(amperes, wanted));
    reactions.addLast(new Reaction(due, wanted));
  }
}
