package evse2mqtt.integration.ocpp.rpc;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.integration.ocpp.json.Compose;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Violation;
import evse2mqtt.integration.ocpp.json.Violation.Code;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Our end of the connection. One call of ours is open at a time; the backend's may cross it. */
public final class Rpc {
  private static final Logger LOG = LoggerFactory.getLogger(Rpc.class);
  private static final Duration ANSWER_WITHIN = Duration.ofSeconds(30);
  private static final int TIMEOUTS_TO_HANG_UP = 2;
  private static final int MAX_ID_LENGTH = 128;
  private static final int MAX_LOGGED = 200;
  private static final String CALL = "2";
  private static final String RESULT = "3";
  private static final String ERROR = "4";

  /** The socket. Neither method waits. */
  public interface Line {
    void send(String text);

    /** Closes once all is sent, and connects anew. */
    void hangUp();
  }

  /** Serves the backend's calls. */
  public interface Callee {
    /** Answers now or later, or throws a violation. */
    void called(String action, Fields request, Consumer<JsonObject> answer);

    /** Whether calls are to go unanswered. */
    boolean isDeaf();
  }

  private record Sent(String id, Call call, Moment at) {}

  private final Line line;
  private final Supplier<Moment> clock;
  private final String run;
  private boolean open;
  private long connections;
  private long calls;
  private long answers;
  private int timeouts;
  private @Nullable Sent waiting;
  private @Nullable Sent overdue;

  /**
   * @param run differs at each start, so that no message id is used twice
   */
  public Rpc(Line line, Supplier<Moment> clock, String run) {
    this.line = line;
    this.clock = clock;
    this.run = run;
  }

  public void opened() {
    closed();
    open = true;
  }

  public void closed() {
    open = false;
    connections++;
    timeouts = 0;
    overdue = null;
    fail(Call.Failure.DISCONNECTED);
  }

  public void hangUp() {
    if (open) {
      line.hangUp();
      closed();
    }
  }

  public boolean isOpen() {
    return open;
  }

  /** How many of our calls have had a usable answer. */
  public long answers() {
    return answers;
  }

  public boolean mayCall() {
    return open && waiting == null;
  }

  public void call(Call call) {
    waiting = new Sent(run + "-" + ++calls, call, clock.get());
    LOG.debug("Calling {}.", call.action());
    send(2, waiting.id(), call.action(), call.payload());
  }

  public void step() {
    Sent sent = waiting;
    if (sent == null || !clock.get().isAtLeast(ANSWER_WITHIN, sent.at())) {
      return;
    }
    LOG.warn("The backend has not answered {}.", sent.call().action());
    overdue = sent.call().lateAnswerCounts() ? sent : overdue;
    fail(Call.Failure.TIMED_OUT);
    if (++timeouts >= TIMEOUTS_TO_HANG_UP) {
      hangUp();
    }
  }

  public void received(String text, Callee callee) {
    if (!open) {
      return;
    }
    List<JsonElement> frame = frame(text);
    if (frame.size() < 2
        || !(frame.get(1) instanceof JsonPrimitive id)
        || id.getAsString().length() > MAX_ID_LENGTH) {
      LOG.warn("Ignoring a message from the backend that is not OCPP-J.");
      return;
    }
    switch (frame.get(0).toString()) {
      case CALL -> serve(id, frame, callee);
      case RESULT -> answered(id.getAsString(), frame);
      case ERROR -> refused(id.getAsString(), frame);
      default -> LOG.warn("Ignoring a message of an unknown type from the backend.");
    }
  }

  private static List<JsonElement> frame(String text) {
    try {
      return Fields.parse(text) instanceof JsonArray frame ? frame.asList() : List.of();
    } catch (Violation e) {
      return List.of();
    }
  }

  private void serve(JsonPrimitive id, List<JsonElement> frame, Callee callee) {
    if (callee.isDeaf()) {
      return;
    }
    long connection = connections;
    try {
      if (frame.size() != 4 || !(frame.get(2) instanceof JsonPrimitive action)) {
        throw new Violation(Code.FORMATION_VIOLATION, "A call is [2, id, action, payload].");
      }
      LOG.debug("The backend calls {}.", Printable.of(action.getAsString(), MAX_LOGGED));
      callee.called(
          action.getAsString(),
          frame.get(3).isJsonNull() ? new Fields(new JsonObject()) : Fields.of(frame.get(3)),
          answer -> {
            if (connection == connections) {
              send(3, id, answer);
            }
          });
    } catch (Violation e) {
      LOG.warn("Refusing a call from the backend: {}", e.getMessage());
      send(4, id, e.code(), String.valueOf(e.getMessage()), new JsonObject());
    }
  }

  private void answered(String id, List<JsonElement> frame) {
    Sent sent = waiting != null && waiting.id().equals(id) ? waiting : overdue;
    if (sent == null || !sent.id().equals(id)) {
      return;
    }
    boolean inTime = sent.equals(waiting);
    timeouts = 0;
    if (inTime) {
      waiting = null;
    } else {
      overdue = null;
    }
    try {
      // For an empty answer, some backends send null or a list.
      JsonObject payload =
          frame.size() > 2 && frame.get(2) instanceof JsonObject given ? given : new JsonObject();
      sent.call().answered().accept(new Fields(payload));
      answers++;
    } catch (Violation e) {
      LOG.warn("The backend's answer to {} is unusable: {}", sent.call().action(), e.getMessage());
      if (inTime) {
        sent.call().failed().accept(Call.Failure.REFUSED);
      }
    }
  }

  private void refused(String id, List<JsonElement> frame) {
    if (waiting != null && waiting.id().equals(id)) {
      LOG.warn(
          "The backend refuses {}: {}",
          waiting.call().action(),
          Printable.of(frame.subList(2, Math.min(4, frame.size())).toString(), MAX_LOGGED));
      timeouts = 0;
      fail(Call.Failure.REFUSED);
    }
  }

  private void fail(Call.Failure failure) {
    Sent sent = waiting;
    waiting = null;
    if (sent != null) {
      sent.call().failed().accept(failure);
    }
  }

  private void send(Object... frame) {
    line.send(Compose.array(List.of(frame)).toString());
  }
}
