package evse2mqtt.evse;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Session;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The latest finished sessions. */
final class History {
  private static final int KEPT = 1000;
  private static final int PAGE = 50;

  private final String evse;
  private List<Session> finished;

  History(String evse, List<Session> finished) {
    this.evse = evse;
    this.finished = finished;
  }

  void add(Session session) {
    finished =
        Stream.concat(
                finished.stream().skip(Math.max(0, finished.size() + 1 - KEPT)), Stream.of(session))
            .toList();
  }

  List<Session> all() {
    return finished;
  }

  /**
   * @param id a session's id or just its number; null to start at the oldest
   */
  Answer after(@Nullable String id) {
    Matcher number =
        Pattern.compile("(?:" + Pattern.quote(evse) + "-)?(\\d{1,18})")
            .matcher(requireNonNullElse(id, "0"));
    if (!number.matches()) {
      return Answer.refused(
          "bad_value", "The value must be a session id such as " + evse + "-12, or 0 for all.");
    }
    long after = Long.parseLong(number.group(1));
    List<Session> later = finished.stream().filter(session -> session.number() > after).toList();
    List<Session> page = later.subList(0, Math.min(PAGE, later.size()));
    return Answer.applied(
        new Answer.SessionPage(page, later.size() > PAGE),
        page.size() + " of " + later.size() + " finished sessions.");
  }
}
