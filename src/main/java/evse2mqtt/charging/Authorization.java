package evse2mqtt.charging;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Decides whether the car that is attached, or the next one, may have a session. */
final class Authorization {
  private record Grant(@Nullable String token, Moment until) {}

  private final ChargerRules.Access access;
  private final @Nullable Unbroken waitedTooLong;
  private @Nullable Grant grant;
  private @Nullable Reason barredUntilUnplug;

  Authorization(ChargerRules.Access access, boolean stoppedUntilUnplug) {
    this.access = access;
    waitedTooLong = access.patience() == null ? null : new Unbroken(access.patience());
    barredUntilUnplug = stoppedUntilUnplug ? Reason.SESSION_ENDED : null;
  }

  void update(Plug plug, boolean inSession, Moment now) {
    if (grant != null && now.isAfter(grant.until())) {
      grant = null;
    }
    if (plug.endsVisit()) {
      barredUntilUnplug = null;
    }
    boolean waiting = plug == Plug.IN && !inSession && !granted() && barredUntilUnplug == null;
    if (waitedTooLong != null && waitedTooLong.holds(waiting, now)) {
      barredUntilUnplug = Reason.AUTHORIZATION_TIMED_OUT;
    }
  }

  boolean granted() {
    return barredUntilUnplug == null && (grant != null || !access.required());
  }

  Permit.NextCar prospect() {
    if (barredUntilUnplug != null) {
      return Permit.NextCar.NOTHING;
    }
    return granted() ? Permit.NextCar.POWER : Permit.NextCar.POWER_IF_AUTHORIZED;
  }

  @Nullable Reason barredUntilUnplug() {
    return barredUntilUnplug;
  }

  void grant(@Nullable String token, @Nullable Duration validity, Moment now) {
    grant = new Grant(token, now.plus(requireNonNullElse(validity, access.validity())));
  }

  /** Takes the waiting authorisation, if there is one, so that it serves no other car. */
  @Nullable String take() {
    String token = grant == null ? null : grant.token();
    grant = null;
    return token;
  }

  void liftBar() {
    barredUntilUnplug = null;
  }

  void barUntilUnplug() {
    barredUntilUnplug = Reason.SESSION_ENDED;
  }
}
