package evse2mqtt.site;

import evse2mqtt.charging.Amperes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What each EVSE should get, as a pure function of the circuits' room and the claims. In order:
 *
 * <ol>
 *   <li>What cannot be taken back is counted.
 *   <li>Each car gets its minimum, by its place in the queue, or nothing.
 *   <li>Fallbacks are set aside.
 *   <li>The shares rise evenly to what the cars can use, the highest priority first.
 *   <li>They rise further with what nobody needs, so that a car may take more without asking.
 * </ol>
 */
final class Allocation {
  /** The finest that every board can signal. */
  static final int STEP_MILLI = 100;

  /**
   * @param withFallback its fallback is set aside too
   */
  record Share(Amperes current, boolean withFallback) {
    static final Share NONE = new Share(Amperes.ZERO, false);
  }

  /** One claim, and what it has got so far. */
  private static final class Account {
    final Claim claim;
    Amperes current = Amperes.ZERO;
    boolean withFallback;
    Load load = Load.NONE;

    Account(Claim claim) {
      this.claim = claim;
    }
  }

  private final Headroom free;
  private final List<Account> accounts;

  private Allocation(List<Load> room, List<Claim> claims) {
    free = new Headroom(room);
    accounts = claims.stream().map(Account::new).toList();
  }

  /**
   * @param room what the EVSEs of each circuit may take together
   * @return a share for each claim
   */
  static List<Share> of(List<Load> room, List<Claim> claims) {
    return new Allocation(room, claims).shareOut();
  }

  private List<Share> shareOut() {
    accounts.forEach(account -> book(account, account.claim.kept()));
    List<Account> queue =
        accounts.stream().sorted(Comparator.comparing(account -> account.claim.place())).toList();
    queue.forEach(account -> raise(account, account.claim.range().minimum()));
    queue.forEach(this::setFallbackAside);
    // Not in the queue's order: the odd tenth of an ampere would move with every turn.
    Collection<List<Account>> byPriority =
        accounts.stream()
            .filter(account -> account.current.milli() > 0)
            .collect(
                Collectors.groupingBy(
                    account -> -account.claim.priority(), TreeMap::new, Collectors.toList()))
            .values();
    byPriority.forEach(peers -> raiseEvenly(peers, Claim.Range::useful));
    byPriority.forEach(peers -> raiseEvenly(peers, Claim.Range::maximum));
    return accounts.stream()
        .map(account -> new Share(account.current, account.withFallback))
        .toList();
  }

  private void setFallbackAside(Account account) {
    Load fallback = account.claim.fallback();
    Load room = free.of(account.claim.circuits()).plus(account.load).atLeast(Load.NONE);
    account.withFallback = fallback.exceeds(Load.NONE) && !fallback.exceeds(room);
    if (account.withFallback) {
      book(account, fallback);
    }
  }

  /** The lowest shares first, each until it has enough or one of its phases is full. */
  private void raiseEvenly(List<Account> peers, Function<Claim.Range, Amperes> enough) {
    var rising = new ArrayList<>(peers);
    for (int milli = STEP_MILLI; !rising.isEmpty(); milli += STEP_MILLI) {
      var level = new Amperes(milli);
      rising.removeIf(
          account ->
              enough.apply(account.claim.range()).isBelow(level)
                  || (account.current.isBelow(level) && !raise(account, level)));
    }
  }

  private boolean raise(Account account, Amperes current) {
    Phases phases = account.claim.phases();
    boolean fits =
        !phases.within(free.of(account.claim.circuits()).plus(account.load)).isBelow(current);
    if (fits) {
      account.current = current;
      book(account, phases.carrying(current));
    }
    return fits;
  }

  private void book(Account account, Load load) {
    Load more = account.load.atLeast(load);
    free.take(account.claim.circuits(), more.minus(account.load));
    account.load = more;
  }
}
