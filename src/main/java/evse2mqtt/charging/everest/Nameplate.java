package evse2mqtt.charging.everest;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.charging.LimitInForce;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Ratings;
import evse2mqtt.charging.State;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells EVerest what the board can do, on a change and now and then. */
final class Nameplate {
  private static final Duration REPEAT_EVERY = Duration.ofSeconds(10);

  /** EVerest grants a DC charger nothing either until it has such figures. */
  private static final Notice WITHOUT_CURRENT =
      new Notice.Capabilities(Amperes.of(6), Amperes.of(80), 3, 3, false, false);

  /**
   * What bears on the capabilities beyond the settings.
   *
   * @param digital the duty caps nothing, so EVerest must know the limit to pass it to the car
   * @param takesCable false for release 2025.10, which would wait for a socket's cable for ever
   */
  record Circumstances(
      @Nullable Ratings board, boolean switchesPhases, boolean digital, boolean takesCable) {}

  private final Terms terms;
  private final ChargerRules rules;
  private final Consumer<Notice> out;
  private List<Notice> told = List.of();
  private @Nullable Moment repeatedAt;

  Nameplate(Terms terms, ChargerRules rules, Consumer<Notice> out) {
    this.terms = terms;
    this.rules = rules;
    this.out = out;
  }

  void tellAgain() {
    repeatedAt = null;
  }

  void tell(State state, Circumstances given, Moment now) {
    if (now.isAtLeast(REPEAT_EVERY, repeatedAt)) {
      repeatedAt = now;
      told = List.of();
    }
    List<Notice> next = describe(state, given);
    next.stream().filter(notice -> !told.contains(notice)).forEach(out);
    told = next;
  }

  private List<Notice> describe(State state, Circumstances given) {
    Amperes rating = rules.maximumWith(given.board());
    if (rating == null) {
      return List.of(WITHOUT_CURRENT);
    }
    Amperes minimum = rules.minimumWith(given.board());
    var notices = new ArrayList<Notice>();
    notices.add(
        new Notice.Capabilities(
            minimum,
            given.digital() ? state.allowance().current().atLeast(minimum) : rating,
            given.switchesPhases() ? 1 : terms.phases(),
            terms.phases(),
            given.switchesPhases() && terms.changesPhasesAtWill(),
            terms.fitting().readsCable() && given.takesCable()));
    notices.add(new Notice.Phases(requireNonNullElse(state.phases(), terms.phases())));
    if (state.plug() != Plug.UNKNOWN) {
      notices.add(new Notice.Cable(state.plug() == Plug.IN ? cable(state, rating) : null));
    }
    return notices;
  }

  private static Amperes cable(State state, Amperes otherwise) {
    return state.allowance().limits().stream()
        .filter(limit -> limit.source().equals("cable"))
        .map(LimitInForce::current)
        .findFirst()
        .orElse(otherwise);
  }
}
