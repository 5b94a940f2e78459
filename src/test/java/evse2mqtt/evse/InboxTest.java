package evse2mqtt.evse;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Answer;
import evse2mqtt.evse.Request.Precedence;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InboxTest {
  private final Rig rig = Rig.idle("v2", "");
  private final Inbox inbox = new Inbox();
  private final List<String> log = new ArrayList<>();

  private void submit(String name, Precedence precedence) {
    inbox.submit(
        new Request(
            (evse, now, reply) -> reply.accept(Answer.applied(null, "")),
            precedence,
            new Request.Wording(name, "test", new JsonObject()),
            answer -> log.add(name + ":" + answer.reason())));
  }

  private void drain() throws InterruptedException {
    for (var input = inbox.next(Duration.ZERO); input != null; input = inbox.next(Duration.ZERO)) {
      if (input instanceof Input.Received) {
        log.add("bytes");
      }
      rig.take(input);
    }
  }

  @Test
  void aFloodIsTurnedAwayAndDelaysNeitherTheBoardNorAnEmergency() throws InterruptedException {
    IntStream.range(0, Inbox.MAX_COMMANDS + 44).forEach(i -> submit("flood", Precedence.ORDINARY));
    assertThat(log).hasSize(44).containsOnly("flood:busy");
    log.clear();
    inbox.fromLink(new Input.Received(new byte[0]));
    submit("stop", Precedence.EMERGENCY);
    drain();
    assertThat(log).hasSize(Inbox.MAX_COMMANDS + 2).startsWith("stop:null", "bytes", "flood:null");
  }

  @Test
  void anOvertakenAllClearDoesNotUndoTheEmergency() throws InterruptedException {
    submit("clear", Precedence.ALL_CLEAR);
    submit("stop", Precedence.EMERGENCY);
    drain();
    assertThat(log).containsExactly("clear:superseded", "stop:null");
  }

  @Test
  void whatIsLeftAtShutdownIsStillAnswered() {
    submit("early", Precedence.ORDINARY);
    inbox.close();
    submit("late", Precedence.ORDINARY);
    assertThat(log).containsExactly("early:shutting_down", "late:shutting_down");
  }
}
