package evse2mqtt.site.live;

import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.mqtt.CircuitTopics;
import evse2mqtt.mqtt.Json;
import evse2mqtt.site.Circuit;
import evse2mqtt.site.CircuitState;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes what has changed of a circuit, and logs what a person should know. */
final class CircuitReporter {
  private static final Logger LOG = LoggerFactory.getLogger(CircuitReporter.class);
  private static final Duration AT_MOST_EVERY = Duration.ofSeconds(1);
  private static final Duration REPEAT_EVERY = Duration.ofSeconds(10);

  /** At the start nothing has been heard yet, which is no news. */
  private static final Duration QUIET_AT_FIRST = Duration.ofSeconds(20);

  private final Circuit circuit;
  private final CircuitTopics topics;
  private final Unbroken started = new Unbroken(QUIET_AT_FIRST);
  private final Set<String> unreachable = new HashSet<>();
  private boolean meterLost;
  private @Nullable CircuitState published;
  private @Nullable Moment publishedAt;

  CircuitReporter(Circuit circuit, CircuitTopics topics) {
    this.circuit = circuit;
    this.topics = topics;
  }

  /**
   * @param commanded an answer is about to follow
   */
  void report(boolean commanded, Moment now) {
    if (!commanded && !now.isAtLeast(AT_MOST_EVERY, publishedAt)) {
      return;
    }
    CircuitState state = circuit.state(now);
    if (!state.equals(published) || now.isAtLeast(REPEAT_EVERY, publishedAt)) {
      published = state;
      publishedAt = now;
      topics.publish(state, now.wall());
    }
    if (started.holds(true, now)) {
      logMeter(state);
      state.evses().forEach(this::logReach);
    }
  }

  private void logMeter(CircuitState state) {
    boolean lost = state.meter() != null && state.meter() != CircuitState.Meter.OK;
    if (lost && !meterLost) {
      LOG.warn(
          "The meter of {} is {}, so its fallback holds.",
          state.config().name(),
          Json.word(state.meter()).getAsString());
    } else if (meterLost && !lost) {
      LOG.info("The meter of {} is read again.", state.config().name());
    }
    meterLost = lost;
  }

  private void logReach(CircuitState.Entry evse) {
    if (evse.standing() != CircuitState.Standing.UNREACHABLE) {
      if (unreachable.remove(evse.name())) {
        LOG.info("{} answers again.", evse.name());
      }
    } else if (unreachable.add(evse.name())) {
      LOG.warn(
          "{} does not answer, and counts at what it may be drawing. Check its bridge, its topic"
              + " and the broker's access list.",
          evse.name());
    }
  }
}
