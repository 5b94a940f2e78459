package evse2mqtt.evse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Moment;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Judges the order of what the real thread does, by the times that it was given, and no speed. */
class FloodedThreadTest implements Journal {
  private final Evse<?, ?> evse = BareEvse.of(BareEvse.config("v2", ""), this, message -> {});
  private final EvseThread thread = new EvseThread("garage", evse, BareEvse.NOWHERE);
  private final AtomicInteger steps = new AtomicInteger();

  /** For each step that fell due, how many commands were begun from then until it ran. */
  private final List<Integer> commandsPastDue = new CopyOnWriteArrayList<>();

  private Moment due;
  private int pastDue;

  @Test
  void aStepThatIsDueWaitsForOneCommandAtMost() throws InterruptedException {
    IntStream.range(0, 100).forEach(i -> submitForEver());
    thread.start();
    await().atMost(Duration.ofMinutes(1)).until(() -> steps.get() > 5);
    thread.shutDown(Duration.ZERO);
    thread.awaitShutdown();

    assertThat(commandsPastDue).contains(1).allMatch(commands -> commands <= 1);
  }

  /** Each command queues the next, so the inbox is never empty. */
  private void submitForEver() {
    Command.Prompt command =
        (ignored, now) -> {
          // Slower than the rate limit, so that none is turned away.
          LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
          submitForEver();
          return Answer.applied(null, "");
        };
    var wording = new Request.Wording("flood", "test", new JsonObject());
    thread.submit(new Request(command, Request.Precedence.ORDINARY, 1, wording, answer -> {}));
  }

  @Override
  public void input(Input input, Before before, Moment now) {
    if (input == Input.Signal.STEP) {
      commandsPastDue.add(pastDue);
      pastDue = 0;
      due = evse.nextStep(now);
      steps.incrementAndGet();
    } else if (input instanceof Input.Commanded && due != null && !due.isAfter(now)) {
      pastDue++;
    }
  }

  @Override
  public void sent(byte[] bytes) {}
}
