package evse2mqtt.integration.everest.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.Beat;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Contact;
import evse2mqtt.board.Diagnostics;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Driver;
import evse2mqtt.board.Finding;
import evse2mqtt.board.Identity;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.station.StationFacts;
import evse2mqtt.charging.station.StationWishes;
import evse2mqtt.charging.station.StationWishes.Errand;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.integration.everest.Heartbeat;
import evse2mqtt.integration.everest.station.StationApi.Subject;
import evse2mqtt.json.Lenient;
import evse2mqtt.link.Link;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps in touch with EVerest, which acknowledges little and forgets its limit at a restart. */
final class StationDriver implements Driver<StationFacts, StationWishes> {
  private static final Duration SILENT_AFTER = Duration.ofSeconds(3);

  /** Longer, so that an EVerest that has gone altogether shows as offline and not as faulted. */
  private static final Duration LIMITS_SILENT_AFTER = Duration.ofSeconds(5);

  private static final Duration CHECK_EVERY = Duration.ofSeconds(1);
  private static final Duration REPEAT_EVERY = Duration.ofSeconds(2);
  private static final Duration RESTARTS_WITHIN = Duration.ofSeconds(30);
  private static final Set<Subject> NOT_REPEATED = EnumSet.of(Subject.CAPABILITIES, Subject.STATE);

  private final Link link;
  private final StationApi api;
  private final Amperes rating;
  private final Map<String, Subject> topics;
  private final boolean hasLimitsModule;
  private final Contact contact;
  private final StationReports reports = new StationReports();
  private final Heartbeat heartbeat = new Heartbeat();
  private final Beat checks = new Beat(CHECK_EVERY);
  private final Map<Errand, Moment> askedAt = new EnumMap<>(Errand.class);
  private final Map<Subject, EverestMessage> recap = new EnumMap<>(Subject.class);

  private @Nullable Amperes limit;
  private @Nullable Moment limitSentAt;
  private @Nullable Moment limitsHeardAt;
  private @Nullable Moment restartOrderedAt;
  private boolean questionsDue;
  private boolean stateKnown;
  private long badFrames;
  private long reboots;

  StationDriver(Link link, StationApi api, Amperes rating) {
    this.rating = rating;
    this.link = link;
    this.api = api;
    topics = api.topics();
    hasLimitsModule = api.hasLimitsModule();
    contact =
        new Contact(
            "EVerest with " + String.join(" and ", new TreeMap<>(api.modules()).values()),
            "Check that it runs, its module ids, its broker and its topic prefix.",
            SILENT_AFTER);
  }

  @Override
  public void linkOpened(Moment now) {
    contact.opened(now);
    limitSentAt = null;
    askedAt.clear();
  }

  @Override
  public void linkLost(String cause) {
    contact.lost(cause);
    loseSight();
  }

  private void loseSight() {
    reports.loseSight();
    recap.remove(Subject.STATE);
  }

  /** The link delivers whole lines. */
  @Override
  public void receive(byte[] bytes, Moment now, Listener afterEach) {
    for (String line : new String(bytes, UTF_8).lines().toList()) {
      EverestMessage message = EverestMessage.ofLine(line);
      Subject subject = message == null ? null : topics.get(message.topic());
      if (message == null || subject == null) {
        badFrames++;
      } else if (contact.isOpen()) {
        take(subject, message, now, afterEach);
      }
    }
  }

  private void take(Subject subject, EverestMessage message, Moment now, Listener afterEach) {
    JsonElement json = message.json();
    try {
      BoardMessage shown = StationProtocol.describe(message, json);
      reports.hear(subject, json, now);
      followLife(subject, message, json, now);
      if (NOT_REPEATED.contains(subject)) {
        recap.put(subject, message);
      }
      afterEach.heard(shown, subject != Subject.EVENT && !"reply".equals(shown.name()));
    } catch (BadFrameException e) {
      badFrames++;
    }
  }

  /**
   * The limit goes out at each sign of life from the module that takes it. Not every restart shows,
   * and a second after one EVerest allows whatever its fuse does.
   */
  private void followLife(Subject subject, EverestMessage message, JsonElement json, Moment now) {
    switch (subject) {
      case HEARTBEAT -> alive(heartbeat.beat(message), now);
      case LIMITS_HEARTBEAT -> {
        limitsHeardAt = now;
        limitSentAt = null;
      }
      case PERIODIC_STATE -> {
        boolean known = !"Unknown".equals(Lenient.text(json, "state"));
        alive(stateKnown && !known, now);
        stateKnown = known;
        limitSentAt = null;
      }
      default -> {}
    }
  }

  private void alive(boolean restarted, Moment now) {
    if (restarted || !contact.isOnline()) {
      questionsDue = true;
      limitsHeardAt = now;
      limitSentAt = null;
      restartOrderedAt = null;
    }
    if (restarted) {
      reboots++;
      reports.restarted();
    }
    contact.heard(now);
  }

  @Override
  public StationFacts facts(Moment now) {
    if (contact.fallsSilent(now)) {
      loseSight();
    }
    return reports.facts(
        contact.outage(),
        hasLimitsModule && now.isAtLeast(LIMITS_SILENT_AFTER, limitsHeardAt),
        now);
  }

  @Override
  public void carryOut(StationWishes wishes, Moment now) {
    if (now.isAtLeast(RESTARTS_WITHIN, restartOrderedAt)) {
      restartOrderedAt = null;
    }
    if (!contact.isOpen()) {
      return;
    }
    Amperes wished = wishes.limit();
    if (wished != null && (!wished.equals(limit) || now.isAtLeast(REPEAT_EVERY, limitSentAt))) {
      limit = wished;
      limitSentAt = now;
      send(api.limit(wished));
    }
    askedAt.keySet().retainAll(wishes.errands());
    for (Errand errand : wishes.errands()) {
      if (now.isAtLeast(REPEAT_EVERY, askedAt.get(errand))) {
        askedAt.put(errand, now);
        send(api.errand(errand));
      }
    }
    keepInTouch(now);
  }

  private void keepInTouch(Moment now) {
    if (checks.take(now)) {
      api.checks().forEach(this::send);
    }
    if (questionsDue) {
      questionsDue = false;
      api.questions().forEach(this::send);
    }
  }

  private void send(EverestMessage message) {
    link.send(message.toLine());
  }

  /** An EVerest that came up after the bridge had gone would have no limit. */
  @Override
  public boolean isSending() {
    return restartOrderedAt != null;
  }

  @Override
  public @Nullable Moment nextBeat() {
    return checks.next();
  }

  @Override
  public void reboot(Moment now) {
    restartOrderedAt = now;
    link.pulseReset();
  }

  @Override
  public void resetEnded(@Nullable String failure, Moment now) {
    if (failure != null) {
      restartOrderedAt = null;
    }
  }

  @Override
  public void send(BoardMessage message, Consumer<Answer> reply) throws BadFrameException {
    if (!contact.isOpen()) {
      throw new BadFrameException("EVerest's broker is not connected");
    }
    link.send(new StationProtocol(api).encode(message, Direction.TO_BOARD));
    reply.accept(BoardMessage.ON_ITS_WAY);
  }

  @Override
  public void cutPower() {
    send(api.errand(Errand.STOP));
    send(api.limit(Amperes.ZERO));
  }

  @Override
  public Amperes unattendedCurrent() {
    // EVerest forgets its limit when it restarts.
    return rating;
  }

  @Override
  public Diagnostics diagnostics() {
    return new Diagnostics(
        new Identity(contact.isOnline() ? StationProtocol.NAME : null, null), badFrames, reboots);
  }

  @Override
  public List<byte[]> recap() {
    return recap.values().stream().map(EverestMessage::toLine).toList();
  }

  @Override
  public Handover.Trace trace() {
    return reports.trace();
  }

  @Override
  public Finding takeOver(Handover left, Moment now) {
    if (contact.isOpen()) {
      keepInTouch(now);
    }
    return contact.isOnline() ? reports.compare(left) : Finding.NOT_YET;
  }
}
