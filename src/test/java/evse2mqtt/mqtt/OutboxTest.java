package evse2mqtt.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.mqtt.Topic.Delivery;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutboxTest {
  private final Outbox outbox = new Outbox();

  private void add(Delivery delivery, String payload) {
    outbox.accept(new Outgoing(delivery.name(), delivery, () -> payload));
  }

  private List<String> send(boolean acknowledged) throws InterruptedException {
    var sent = new ArrayList<String>();
    for (Outgoing next = outbox.next(Duration.ZERO);
        next != null;
        next = outbox.next(Duration.ZERO)) {
      sent.add(next.payload().get());
      if (acknowledged) {
        outbox.settled(next, true);
      }
    }
    return sent;
  }

  @Test
  void promptMessagesGoFirstInOrderAndNeverOutlastAnOutage() throws InterruptedException {
    add(Delivery.PROMPT, "before");
    outbox.connected();
    add(Delivery.PROMPT, "unacknowledged");
    send(false);
    add(Delivery.PROMPT, "waiting");
    outbox.disconnected();
    outbox.connected();
    add(Delivery.STATE, "state");
    add(Delivery.PROMPT, "on");
    add(Delivery.PROMPT, "off");

    assertThat(send(true)).containsExactly("on", "off", "state");
  }

  @Test
  void aFrozenBrokerCostsTheOldestPromptMessages() throws InterruptedException {
    outbox.connected();
    IntStream.range(0, 1000).forEach(i -> add(Delivery.PROMPT, "" + i));

    assertThat(send(true)).hasSize(Outbox.MAX_PROMPT).endsWith("999");
  }

  @Test
  void theRefusalsOfAFloodGoLastAndCrowdOutNothing() throws InterruptedException {
    outbox.connected();
    IntStream.range(0, Outbox.MAX_REBUFFS + 5).forEach(i -> add(Delivery.REBUFF, "busy"));
    add(Delivery.STATE, "faulted");
    add(Delivery.ANSWER, "stopped");
    assertThat(send(true)).startsWith("faulted", "stopped", "busy").hasSize(Outbox.MAX_REBUFFS + 2);
    assertThat(outbox.dropped()).isEqualTo(5);
  }

  @Test
  void aWakeUpThatComesBeforeTheWaitIsNotLost() throws InterruptedException {
    outbox.wake();

    assertThat(outbox.next(Duration.ofDays(1))).isNull();
  }

  @Test
  void whileConnectedEveryStateGoesOutInOrder() throws InterruptedException {
    outbox.connected();
    List.of("a", "b", "c").forEach(state -> add(Delivery.STATE, state));
    assertThat(send(true)).containsExactly("a", "b", "c");
  }

  @Test
  void afterAnOutageTheNewestStateComesFirstAndThenTheMissedEvents() throws InterruptedException {
    outbox.connected();
    add(Delivery.EVENT, "unacknowledged");
    send(false);
    outbox.disconnected();
    add(Delivery.STATE, "old");
    add(Delivery.EVENT, "missed");
    add(Delivery.RAW, "raw");
    add(Delivery.STATE, "new");
    outbox.connected();
    assertThat(send(true)).containsExactly("new", "unacknowledged", "missed");

    outbox.disconnected();
    outbox.connected();
    assertThat(send(true)).containsExactly("new");
  }

  @Test
  void anEventIsSettledOnlyOnceTheBrokerHasAnswered() throws InterruptedException {
    var settled = new AtomicInteger();
    outbox.connected();
    outbox.accept(new Outgoing("event", Delivery.EVENT, () -> "", null, settled::incrementAndGet));
    send(false);
    outbox.disconnected();
    assertThat(settled).hasValue(0);

    outbox.connected();
    send(true);
    assertThat(settled).hasValue(1);
  }

  @Test
  void aFrozenBrokerCostsOldStatesButNeverTheNewest() throws InterruptedException {
    outbox.connected();
    IntStream.range(0, 10_000).forEach(i -> add(Delivery.STATE, "" + i));
    assertThat(send(true)).hasSize(Outbox.MAX_WAITING + 1).endsWith("9999");
    assertThat(outbox.isEmpty()).isTrue();
  }

  @Test
  void onlySoMuchIsHandedToTheClientUnacknowledged() throws InterruptedException {
    outbox.connected();
    IntStream.range(0, 500).forEach(i -> add(Delivery.ANSWER, "" + i));
    assertThat(send(false)).hasSize(Outbox.MAX_IN_FLIGHT);
  }

  @Test
  void aBurstOfStatesDoesNotCrowdOutTheAnswers() throws InterruptedException {
    outbox.connected();
    for (int i = 0; i < 10_000; i++) {
      add(Delivery.STATE, "state");
      add(Delivery.ANSWER, "answer");
    }
    assertThat(send(true)).filteredOn("answer"::equals).hasSize(10_000);
  }

  @Test
  void aSetpointOvertakesEverythingAndIsNeverSentLate() throws InterruptedException {
    var outbox = new Outbox();
    outbox.accept(new Outgoing("set", Topic.Delivery.PERISHABLE, () -> "while away"));
    outbox.connected();
    assertThat(outbox.isEmpty()).isTrue();

    outbox.accept(new Outgoing("state", Topic.Delivery.STATE, () -> "state"));
    outbox.accept(new Outgoing("set", Topic.Delivery.PERISHABLE, () -> "old"));
    outbox.accept(new Outgoing("set", Topic.Delivery.PERISHABLE, () -> "new"));
    assertThat(outbox.next(Duration.ZERO).payload().get()).isEqualTo("new");

    outbox.disconnected();
    outbox.connected();
    assertThat(outbox.next(Duration.ZERO).payload().get()).isEqualTo("state");
    assertThat(outbox.next(Duration.ZERO)).isNull();
  }
}
