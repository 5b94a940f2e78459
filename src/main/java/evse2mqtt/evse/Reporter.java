package evse2mqtt.evse;

import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Diagnostics;
import evse2mqtt.charging.Event;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.State;
import evse2mqtt.charging.Status;
import evse2mqtt.config.EvseConfig;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the audience what has changed, and now and then what has not. */
final class Reporter {
  private static final Logger LOG = LoggerFactory.getLogger(Reporter.class);

  /** Well inside the time after which programs such as evcc distrust a value. */
  private static final Duration REPEAT_EVERY = Duration.ofSeconds(10);

  private final EvseConfig config;
  private final Audience audience;
  private final Ledger ledger;

  /** A little under the interval, or jitter would drop every other message of the same period. */
  private final Duration thinning;

  private final Map<String, Moment> boardMessageAt = new HashMap<>();
  private @Nullable Info info;
  private Diagnostics.@Nullable Details details;
  private @Nullable State state;
  private @Nullable Moment stateAt;
  private @Nullable Telemetry telemetry;
  private @Nullable Moment telemetryAt;
  private @Nullable Session session;
  private @Nullable Moment sessionAt;

  Reporter(EvseConfig config, Audience audience, Ledger ledger) {
    this.ledger = ledger;
    this.config = config;
    this.audience = audience;
    thinning = config.telemetryInterval().multipliedBy(9).dividedBy(10);
  }

  void info(Info next) {
    if (!next.equals(info)) {
      info = next;
      audience.info(next);
    }
  }

  void details(Diagnostics.Details next) {
    if (details == null || !next.vehicle().equals(details.vehicle())) {
      audience.vehicle(next.vehicle());
    }
    if (details == null || !next.controller().equals(details.controller())) {
      audience.controller(next.controller());
    }
    details = next;
  }

  void state(State next, Moment now) {
    State before = state;
    if (next.equals(before) && !now.isAtLeast(REPEAT_EVERY, stateAt)) {
      return;
    }
    state = next;
    stateAt = now;
    audience.state(next, now.wall());
    boolean online = next.status() != Status.OFFLINE;
    if (before == null || online != (before.status() != Status.OFFLINE)) {
      audience.online(online);
    }
    if (before != null
        && (before.status() != next.status() || !before.message().equals(next.message()))) {
      LOG.info(
          "{} is {}. {}",
          config.name(),
          next.status().name().toLowerCase(Locale.ROOT),
          next.message());
    }
  }

  void telemetry(Telemetry next, Moment now) {
    boolean lostOrFound =
        telemetry == null || (telemetry.meter() == null) != (next.meter() == null);
    boolean due =
        now.isAtLeast(config.telemetryInterval(), telemetryAt)
            && (!next.measuresTheSameAs(telemetry) || now.isAtLeast(REPEAT_EVERY, telemetryAt));
    if (lostOrFound || due) {
      telemetry = next;
      telemetryAt = now;
      ledger.onceSaved(() -> audience.telemetry(next, now.wall()));
    }
  }

  void session(Session next, Moment now) {
    if (next.equals(session)) {
      return;
    }
    boolean onlyEnergy = session != null && session.number() == next.number() && next.end() == null;
    if (!onlyEnergy || now.isAtLeast(REPEAT_EVERY, sessionAt)) {
      session = next;
      sessionAt = now;
      ledger.onceSaved(() -> audience.session(next));
    }
  }

  void event(Event event, Moment now) {
    if (event instanceof Event.OfFault about && event.type() == Event.Type.FAULT_RAISED) {
      LOG.warn("{} has the fault {}.", config.name(), about.fault().code());
    } else if (event.type() == Event.Type.BOARD_REBOOTED) {
      LOG.warn("{}: the board has rebooted.", config.name());
    }
    ledger.add(event, now);
  }

  void boardMessage(BoardMessage message, boolean routine, Moment now) {
    String name = message.name();
    boolean wanted =
        name != null
            && switch (config.boardMessages()) {
              case ALL -> true;
              case THINNED -> !routine || now.isAtLeast(thinning, boardMessageAt.get(name));
              case NONE -> false;
            };
    if (wanted) {
      boardMessageAt.put(name, now);
      audience.boardMessage(message);
    }
  }
}
