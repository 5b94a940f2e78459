package evse2mqtt.site;

import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Unbroken;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The queue for the minimum, for when it does not reach for every car. While any car waits, those
 * that have charged go to the back at the end of each turn, all at once, so that nobody is paused
 * for a moment only.
 */
final class Turns {
  /** One turn in so many ignores priorities, so that no car waits for ever. */
  private static final int OPEN_TURN_EVERY = 4;

  private final Duration length;
  private final List<Member> members = new ArrayList<>();
  private final List<Member> queue = new ArrayList<>();
  private final Map<Member, Moment> servedSince = new HashMap<>();
  private final Unbroken waiting;
  private int turn;

  Turns(Duration length) {
    this.length = length;
    waiting = new Unbroken(length);
  }

  void add(Member member) {
    members.add(member);
  }

  /** Who comes first. A car that takes nothing goes after all that might. */
  List<Member> order(Moment now) {
    for (Member member : members) {
      follow(member, now);
    }
    boolean anyWaits = queue.stream().anyMatch(Member::isPassedOver);
    if (waiting.holds(anyWaits, now)) {
      waiting.restart();
      endTurn(now);
    }
    turn = anyWaits ? turn : 0;
    boolean open = turn == OPEN_TURN_EVERY - 1;
    return queue.stream()
        .sorted(
            Comparator.comparing((Member member) -> member.appetite().isIdle())
                .thenComparing(member -> open ? 0 : -member.config.priority()))
        .toList();
  }

  private void follow(Member member, Moment now) {
    boolean served = member.share().milli() > 0;
    if (!member.belongsInQueue()) {
      queue.remove(member);
    } else if (!queue.contains(member)) {
      // One that comes with a share has been charging since before a restart.
      queue.add(served ? 0 : queue.size(), member);
    }
    if (served) {
      servedSince.putIfAbsent(member, now);
    } else {
      servedSince.remove(member);
    }
  }

  private void endTurn(Moment now) {
    turn = (turn + 1) % OPEN_TURN_EVERY;
    List<Member> done =
        queue.stream()
            .filter(servedSince::containsKey)
            .filter(member -> now.isAtLeast(length.dividedBy(2), servedSince.get(member)))
            .toList();
    // Without an offer a full car cannot show that it wants more. Only a few are asked at a time.
    List<Member> asked =
        queue.stream()
            .filter(member -> member.isPassedOver() && member.appetite().isIdle())
            .limit(Math.max(1, servedSince.size()))
            .toList();
    asked.forEach(member -> member.appetite().giveAnotherChance());
    for (List<Member> moved : List.of(asked, done)) {
      queue.removeAll(moved);
      queue.addAll(moved);
    }
  }
}
