package evse2mqtt.benchmark;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Tells when an awaited thing passes. */
final class Stamps<T> {
  private static final long PATIENCE_SECONDS = 120;

  /** Made before the cause, so that the effect cannot be missed. */
  final class Expectation {
    private final Predicate<T> awaited;
    private final CompletableFuture<Long> passedAt = new CompletableFuture<>();

    private Expectation(Predicate<T> awaited) {
      this.awaited = awaited;
    }

    long passedAt() {
      return passedAt.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    }
  }

  private final List<Expectation> open = new CopyOnWriteArrayList<>();

  Expectation expect(Predicate<T> awaited) {
    var expectation = new Expectation(awaited);
    open.add(expectation);
    return expectation;
  }

  void pass(T thing, long at) {
    for (Expectation expectation : open) {
      if (expectation.awaited.test(thing)) {
        open.remove(expectation);
        expectation.passedAt.complete(at);
      }
    }
  }
}
