package evse2mqtt.site;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** An EVSE that does at once what it is told, unless a test makes it do otherwise. */
final class Puppet implements Line {
  String session;
  double appetiteA = 32;
  int carPhases = 3;

  /** Its pilot stays as it is. */
  boolean deaf;

  /** Its bridge neither hears nor answers. */
  boolean dead;

  boolean welded;
  boolean replayed;
  double offeredA;
  Grant grant = Grant.NONE;

  /** When its offer began or ended, in seconds. */
  final List<Long> switchings = new ArrayList<>();

  private long answered;
  private Report last;

  @Override
  public void send(long serial, Grant next) {
    if (!dead) {
      grant = next;
      answered = serial;
    }
  }

  @Override
  public long answered() {
    return answered;
  }

  @Override
  public Report report(Moment now) {
    if (dead) {
      return last;
    }
    double next = deaf ? offeredA : session == null ? 0 : grant.share().value();
    if ((next > 0) != (offeredA > 0)) {
      switchings.add(TimeUnit.NANOSECONDS.toSeconds(now.monotonicNanos()));
    }
    offeredA = next;
    var wish = new Report.Wish(Amperes.of(6), Amperes.of(16), Amperes.of(16));
    List<Amperes> drawn =
        Stream.of(0, 1, 2).map(phase -> Amperes.of(phase < carPhases ? drawnA() : 0)).toList();
    last =
        new Report(
            replayed,
            outlet(),
            Amperes.ZERO,
            session,
            3,
            session == null ? null : wish,
            grant.share(),
            Amperes.of(offeredA),
            new Report.Measured(drawn, now));
    return last;
  }

  double drawnA() {
    return Math.min(offeredA, appetiteA);
  }

  private Report.Outlet outlet() {
    if (offeredA > 0) {
      return appetiteA > 0 ? Report.Outlet.CHARGING : Report.Outlet.OFFERING;
    }
    if (welded) {
      return Report.Outlet.STOPPING;
    }
    return session == null ? Report.Outlet.VACANT : Report.Outlet.DEAD;
  }
}
