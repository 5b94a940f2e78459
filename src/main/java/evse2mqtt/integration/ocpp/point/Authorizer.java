package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import evse2mqtt.charging.Moment;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.rpc.Call;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Judges idTags, by the backend or else by the local list. */
final class Authorizer {
  private static final Logger LOG = LoggerFactory.getLogger(Authorizer.class);
  private static final int MAX_WAITING = 16;
  private static final TagInfo ON_TRUST = new TagInfo(TagInfo.Status.ACCEPTED, null, null);
  private static final TagInfo UNKNOWN = new TagInfo(TagInfo.Status.INVALID, null, null);

  /** Whoever held the card will not have waited longer. */
  private static final Duration PATIENCE = Duration.ofSeconds(45);

  private record Question(String idTag, Consumer<TagInfo> verdict, Moment asked) {}

  private final Configuration keys;
  private final LocalList list;
  private final Registration registration;
  private final Statuses statuses;
  private final Supplier<Moment> clock;
  private final Deque<Question> waiting = new ArrayDeque<>();

  Authorizer(
      Configuration keys,
      LocalList list,
      Registration registration,
      Statuses statuses,
      Supplier<Moment> clock) {
    this.keys = keys;
    this.list = list;
    this.registration = registration;
    this.statuses = statuses;
    this.clock = clock;
  }

  void judge(String idTag, Consumer<TagInfo> verdict) {
    TagInfo listed = listed(idTag);
    if (listed != null && keys.flag(Key.LOCAL_PRE_AUTHORIZE) && mayRelyOn(listed)) {
      verdict.accept(accepted(listed));
    } else if (waiting.size() < MAX_WAITING) {
      waiting.add(new Question(idTag, verdict, clock.get()));
    } else {
      LOG.warn("Ignoring a card, since too many wait for the backend.");
    }
  }

  void step(boolean online) {
    waiting.removeIf(question -> clock.get().isAtLeast(PATIENCE, question.asked));
    while (!online && !waiting.isEmpty()) {
      judgeOffline(waiting.remove());
    }
  }

  @Nullable Call next() {
    Question question = waiting.poll();
    if (question == null) {
      return null;
    }
    return new Call(
        "Authorize",
        object("idTag", question.idTag),
        answer -> question.verdict.accept(heard(question.idTag, answer)),
        failure -> {
          if (failure == Call.Failure.REFUSED) {
            // The backend is there, so this is no occasion to trust a stranger.
            question.verdict.accept(byList(listed(question.idTag)));
          } else {
            judgeOffline(question);
          }
        },
        false);
  }

  /** Reads the backend's verdict from an answer, and tells it if the list says otherwise. */
  TagInfo heard(String idTag, Fields answer) {
    TagInfo verdict = TagInfo.verdict(answer.fields("idTagInfo"));
    TagInfo listed = listed(idTag);
    if (listed != null && listed.isGoodAt(clock.get().wall()) != verdict.isGood()) {
      statuses.localListConflicts();
    }
    return verdict;
  }

  private void judgeOffline(Question question) {
    TagInfo listed = listed(question.idTag);
    boolean trusted =
        listed == null && keys.flag(Key.ALLOW_OFFLINE_TX_FOR_UNKNOWN_ID) && mayRelyOn(ON_TRUST);
    question.verdict.accept(trusted ? ON_TRUST : byList(listed));
  }

  private TagInfo byList(@Nullable TagInfo listed) {
    return listed != null && keys.flag(Key.LOCAL_AUTHORIZE_OFFLINE) && mayRelyOn(listed)
        ? accepted(listed)
        : UNKNOWN;
  }

  private boolean mayRelyOn(TagInfo info) {
    return info.isGoodAt(clock.get().wall()) && !registration.isHeldBack();
  }

  private static TagInfo accepted(TagInfo listed) {
    return new TagInfo(TagInfo.Status.ACCEPTED, null, listed.parent());
  }

  private @Nullable TagInfo listed(String idTag) {
    return keys.flag(Key.LOCAL_AUTH_LIST_ENABLED) ? list.find(idTag) : null;
  }
}
