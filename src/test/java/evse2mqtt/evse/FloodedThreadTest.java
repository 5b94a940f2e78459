package evse2mqtt.evse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Moment;
import evse2mqtt.link.ForwardingLink;
import evse2mqtt.link.Link;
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
  private final EvseThread thread =
      new EvseThread(
          "garage",
          evse,
          new ForwardingLink(BareEvse.NOWHERE) {
            @Override
            public void start(Listener listener) {
              link = listener;
            }
          });

  /** For each step that fell due, how many inputs were begun from then until it ran. */
  private final List<Integer> inputsPastDue = new CopyOnWriteArrayList<>();

  private final AtomicInteger commands = new AtomicInteger();
  private volatile Link.Listener link;
  private int pastDue;

  @Test
  void aStepThatIsDueWaitsForOneBurstOfNoiseAtMost() throws InterruptedException {
    thread.start();
    IntStream.range(0, 100).forEach(i -> link.received(new byte[] {1}));

    await().atMost(Duration.ofMinutes(1)).until(() -> inputsPastDue.size() > 5);
    thread.shutDown(Duration.ZERO);
    thread.awaitShutdown();

    assertThat(inputsPastDue).contains(1).allMatch(inputs -> inputs <= 1);
  }

  @Test
  void endlessCommandsKeepNeitherTheWatchdogNorAShutdownWaiting() {
    IntStream.range(0, 100).forEach(i -> submitForEver());
    thread.start();

    await().atMost(Duration.ofMinutes(1)).until(() -> commands.get() > 200);
    assertThat(thread.hasSteppedWithin(Duration.ofMinutes(1))).isTrue();
    thread.shutDown(Duration.ZERO);

    await().atMost(Duration.ofMinutes(1)).until(thread::saveForGood);
  }

  /** Each command queues the next, so the inbox is never empty. */
  private void submitForEver() {
    Command.Prompt command =
        (ignored, now) -> {
          // Slower than the rate limit, so that none is turned away.
          LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
          commands.incrementAndGet();
          submitForEver();
          return Answer.applied(null, "");
        };
    var wording = new Request.Wording("flood", "test", new JsonObject());
    thread.submit(new Request(command, Request.Precedence.ORDINARY, 1, wording, answer -> {}));
  }

  @Override
  public void input(Input input, Before before, Moment now) {
    if (input == Input.Signal.STEP) {
      inputsPastDue.add(pastDue);
      pastDue = 0;
    } else if (input instanceof Input.Received noise) {
      // It completes no frame, and so brings no step. Each burst queues the next.
      pastDue += evse.nextStep().isAfter(now) ? 0 : 1;
      LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
      link.received(noise.bytes());
    }
  }

  @Override
  public void sent(byte[] bytes) {}
}
