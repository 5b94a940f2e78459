package evse2mqtt.charging;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What EVerest decides for an EVSE, in place of some of the {@link Controls}. */
public final class Steering {
  private final Standing standing;
  private final Sequencer<?, ?> sequencer;

  Steering(Standing standing, Sequencer<?, ?> sequencer) {
    this.standing = standing;
    this.sequencer = sequencer;
  }

  public void follow(Directive directive) {
    standing.directive = directive;
    standing.limits.direct(directive.current());
    // Nobody could undo what was chosen before EVerest took over.
    standing.enabled = true;
    standing.available = true;
  }

  /** Says before every step whether the car that is attached may have a session. */
  public void vouch(boolean authorized, @Nullable String token, Moment now) {
    Authorization authorization = standing.sessions.authorization();
    if (authorized && standing.seen.plug() == Plug.IN && !standing.sessions.isOpen()) {
      authorization.grant(token, null, now);
    } else {
      authorization.take();
    }
  }

  /** A car whose session was stopped may have another without being plugged in anew. */
  public void forgiveStop() {
    standing.sessions.authorization().liftBar();
  }

  public void endSession(StopReason reason, Moment now) {
    standing.sessions.end(reason, now);
  }

  public boolean isInSession() {
    return standing.sessions.isRunning();
  }

  public boolean switchesPhases() {
    return sequencer.lacks(Ability.SWITCH_PHASES).isEmpty();
  }

  /** Why that count cannot be had now; empty if it is connected or on its way. */
  public Optional<String> setPhases(int count) {
    return sequencer
        .lacks(Ability.SWITCH_PHASES)
        .or(
            () ->
                Optional.of(sequencer.setPhases(count))
                    .filter(answer -> answer.outcome() == Answer.Outcome.REFUSED)
                    .map(Answer::message));
  }
}
