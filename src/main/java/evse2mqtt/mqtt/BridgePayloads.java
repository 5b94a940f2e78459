package evse2mqtt.mqtt;

import static evse2mqtt.mqtt.Json.array;
import static evse2mqtt.mqtt.Json.text;
import static evse2mqtt.mqtt.Json.whole;

import evse2mqtt.evse.EvseThread;
import evse2mqtt.store.Store;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** Every key that the bridge publishes about itself. */
public final class BridgePayloads {
  public record Identity(String bridgeId, String version, List<String> evses) {}

  public record Health(
      Duration uptime,
      List<EvseThread.Counts> evses,
      BridgeConnection.Counts broker,
      Store.Health store) {

    private long sum(Function<EvseThread.Counts, Long> count) {
      return evses.stream().mapToLong(count::apply).sum();
    }
  }

  public static final Shape<Identity> INFO =
      Shape.<Identity>of()
          .key("bridge_id", "text", "Stable across restarts.", i -> text(i.bridgeId()))
          .key("version", "text", "Of evse2mqtt.", i -> text(i.version()))
          .key("evses", "list", "Their names.", i -> array(i.evses(), Json::text));

  public static final Shape<Health> HEALTH =
      Shape.<Health>of()
          .key(
              "uptime_s",
              "integer",
              "Since the bridge started.",
              h -> whole(h.uptime().toSeconds()))
          .key("heap_used_bytes", "integer", "Java heap in use.", h -> whole(heapUsed()))
          .key(
              "bad_frames",
              "integer",
              "Damaged frames from all boards.",
              h -> whole(h.sum(EvseThread.Counts::badFrames)))
          .key(
              "link_reconnects",
              "integer",
              "Times that a link was opened again.",
              h -> whole(h.sum(EvseThread.Counts::reconnects)))
          .key(
              "broker_reconnects",
              "integer",
              "Times that the broker was connected again.",
              h -> whole(h.broker().reconnects()))
          .key(
              "late_deadlines",
              "integer",
              "Control steps that came 200 ms late or more.",
              h -> whole(h.sum(EvseThread.Counts::lateDeadlines)))
          .key(
              "dropped_messages",
              "integer",
              "Messages given up because the broker was slow or away.",
              h -> whole(h.broker().dropped() + h.sum(EvseThread.Counts::droppedEvents)))
          .key(
              "dropped_events",
              "integer",
              "How many of those were events that the backlog had no room for.",
              h -> whole(h.sum(EvseThread.Counts::droppedEvents)))
          .key(
              "store_error",
              "text?",
              "Why `data_dir` cannot be written.",
              h -> text(h.store().error()))
          .key(
              "damaged_files",
              "list",
              "Files in `data_dir` that were set aside at this start.",
              h -> array(h.store().damaged(), Json::text));

  private BridgePayloads() {}

  private static long heapUsed() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
