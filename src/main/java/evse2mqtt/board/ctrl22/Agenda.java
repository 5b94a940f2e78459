package evse2mqtt.board.ctrl22;

import evse2mqtt.board.ctrl22.Conversation.Question;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.ac.ButtonFacts.Stage;
import evse2mqtt.charging.ac.ButtonWishes;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What to ask the board next. Each round writes what differs from the wishes, reads that back, and
 * reads one more register, so that a write which never sticks starves nothing.
 */
final class Agenda {
  private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(250);

  /** A board that is free to go on does so within one pass of its loop. */
  private static final Duration STALLED_AFTER = Duration.ofSeconds(1);

  private record Write(Register register, int value) {}

  private final Picture picture;
  private final Registers registers;
  private final Site site;
  private final Deque<Question> round = new ArrayDeque<>();
  private final Set<Register> inDoubt = EnumSet.noneOf(Register.class);
  private final Unbroken stalled = new Unbroken(STALLED_AFTER);
  private List<Write> writes = List.of();
  private boolean cut;
  private boolean cutOwed;
  private boolean respelt;
  private boolean mayMark;
  private @Nullable Moment markedAt;
  private @Nullable Moment attemptedAt;

  Agenda(Picture picture, Site site) {
    this.picture = picture;
    this.site = site;
    registers = picture.registers();
  }

  void wish(ButtonWishes wishes, Moment now) {
    // Firmware of 3 April 2021 ends a pause only for another phase set. It skips a digit 0, so
    // the same set can be written in two ways.
    if (stalled.holds(
        picture.vintage() == Vintage.EARLY
            && picture.stage() == Stage.WAITING_FOR_ALLOCATION
            && !wishes.current().equals(Amperes.ZERO),
        now)) {
      respelt = !respelt;
      stalled.restart();
    }
    mayMark = true;
    List<Write> next = writesFor(wishes);
    if (!next.equals(writes) || wishes.cut() != cut) {
      cutOwed = wishes.cut() && (cutOwed || !cut);
      cut = wishes.cut();
      writes = next;
      round.clear();
      planWrites(true, now);
    }
  }

  /** In the order in which they are safe: a stop first, and an allocation last. */
  private List<Write> writesFor(ButtonWishes wishes) {
    var stop = new Write(Register.SMAXCUR, 0);
    if (picture.stage() == Stage.UNKNOWN) {
      return List.of(stop);
    }
    if (picture.deniesByDefault()) {
      return List.of(stop, new Write(Register.IMAXCUR, tenths(site.limit())));
    }
    int set = picture.phaseSet(wishes.phases());
    var phases = new Write(picture.vintage().phases(), respelt ? set * 10 : set);
    int present = registers.get(phases.register(), 0);
    boolean allocate =
        tenths(wishes.current()) > 0
            && picture.ratings() != null
            && (present == set || present == set * 10);
    return allocate
        ? List.of(phases, new Write(Register.SMAXCUR, tenths(wishes.current())))
        : List.of(stop, phases);
  }

  private static int tenths(Amperes current) {
    return current.milli() / 100;
  }

  private List<Write> unconfirmed() {
    var unconfirmed = new ArrayList<Write>();
    for (Write write : writes) {
      Integer held = registers.get(write.register());
      if (held == null || held != write.value() || inDoubt.contains(write.register())) {
        unconfirmed.add(write);
      }
    }
    return unconfirmed;
  }

  private boolean isCutDue() {
    return cut && (cutOwed || picture.contactor() != Contactor.OPEN);
  }

  private void planWrites(boolean firstAttempt, Moment now) {
    List<Write> due = unconfirmed();
    for (Write write : due) {
      String name = write.register().word();
      boolean stops = write.register() == Register.SMAXCUR && write.value() == 0;
      // Until it is read back, the board may hold the old value or the new.
      inDoubt.add(write.register());
      round.add(new Question(name + "=" + write.value(), name, stops && firstAttempt, reply -> {}));
    }
    if (isCutDue()) {
      round.add(new Question("ssr~", "ssr", true, this::cutAnswered));
    }
    due.forEach(write -> round.add(read(write.register(), now)));
    if (!round.isEmpty()) {
      attemptedAt = now;
    }
  }

  private void cutAnswered(@Nullable BoardLine reply) {
    registers.hurry(Register.APHASES);
    if (reply instanceof BoardLine.Reply) {
      cutOwed = false;
      picture.cutEchoed();
    }
  }

  private Question read(Register register, Moment now) {
    registers.asked(register, now);
    return new Question(
        register.word() + "?", register.word(), false, reply -> wasRead(register, reply));
  }

  private void wasRead(Register register, @Nullable BoardLine reply) {
    if (reply instanceof BoardLine.Reply value) {
      picture.read(register, value.value(), writes.contains(new Write(register, value.value())));
      if (inDoubt.remove(register)) {
        registers.hurry(Register.AMAXCUR);
      }
    } else if (reply == BoardLine.Notice.REFUSAL) {
      registers.refused(register);
    }
  }

  boolean isPressing() {
    return !round.isEmpty() && round.getFirst().pressing();
  }

  /**
   * @param extra asked once a round; null if there is nothing
   */
  @Nullable Question next(Supplier<@Nullable Question> extra, Moment now) {
    if (round.isEmpty()) {
      Question raw = extra.get();
      Register due = raw == null ? registers.due(picture.isAwake(), now) : null;
      if (now.isAtLeast(BETWEEN_ATTEMPTS, attemptedAt) && raw == null) {
        planWrites(false, now);
      }
      if (due != null) {
        round.add(read(due, now));
      } else if (raw == null && round.isEmpty()) {
        planMark(now);
      }
      if (raw != null) {
        return raw;
      }
    }
    return round.poll();
  }

  /** The board has no clock to read, so the next run tells by a mark that it has not rebooted. */
  private void planMark(Moment now) {
    Register mark = Register.XBLINKS;
    if (mayMark
        && registers.has(mark)
        && !picture.isMarked()
        && now.isAtLeast(mark.period(), markedAt)) {
      markedAt = now;
      round.add(new Question(mark.word() + "=0", mark.word(), false, reply -> {}));
      round.add(read(mark, now));
    }
  }

  /** Whether the board has been seen to hold all that is wished. */
  boolean isSettled() {
    return unconfirmed().isEmpty() && !isCutDue();
  }

  boolean isAllocationWithdrawn() {
    return registers.get(Register.SMAXCUR, 1) == 0 && !inDoubt.contains(Register.SMAXCUR);
  }
}
