package evse2mqtt.board.ctrl22;

import evse2mqtt.charging.Moment;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The last value of each register, which ones this firmware lacks, and which to read next. */
final class Registers {
  /** A refusal does not say what it refuses, and noise can cause one too. */
  private static final int REFUSALS_IF_ABSENT = 3;

  private final Map<Register, Integer> values = new EnumMap<>(Register.class);
  private final Map<Register, Integer> refusals = new EnumMap<>(Register.class);
  private final Map<Register, Moment> askedAt = new EnumMap<>(Register.class);

  @Nullable Integer get(Register register) {
    return values.get(register);
  }

  int get(Register register, int otherwise) {
    return values.getOrDefault(register, otherwise);
  }

  boolean has(Register register) {
    return values.containsKey(register);
  }

  void put(Register register, int value) {
    values.put(register, value);
  }

  /** Its value belongs to the past, and is read again next. */
  void forget(Register register) {
    values.remove(register);
    hurry(register);
  }

  void hurry(Register register) {
    askedAt.remove(register);
  }

  void asked(Register register, Moment now) {
    askedAt.put(register, now);
  }

  void refused(Register register) {
    refusals.merge(register, 1, Integer::sum);
    if (!isAbsent(register)
        && !has(register)
        && register.presence() == Register.Presence.IN_SOME_FIRMWARE) {
      hurry(register);
    }
    if (isAbsent(Register.SPHASES) && isAbsent(Register.PHASES)) {
      // Every firmware has one of the two, so something else was wrong.
      refusals.clear();
    }
  }

  private boolean isAbsent(Register register) {
    return register.presence() == Register.Presence.IN_SOME_FIRMWARE
        && !has(register)
        && refusals.getOrDefault(register, 0) >= REFUSALS_IF_ABSENT;
  }

  private boolean isSkipped(Register register, boolean awake) {
    return isAbsent(register)
        || (register == Register.PHASES && !isAbsent(Register.SPHASES))
        || (register.presence() == Register.Presence.WHILE_AWAKE && !awake);
  }

  /** Whether all that an idle board can tell is known. */
  boolean isComplete() {
    for (Register register : Register.ALL) {
      if (!has(register) && !isSkipped(register, false)) {
        return false;
      }
    }
    return true;
  }

  /** The one that has waited longest, of those that are due; null if none is. */
  @Nullable Register due(boolean awake, Moment now) {
    Register oldest = null;
    Moment oldestAt = now;
    for (Register register : Register.ALL) {
      Moment at = askedAt.get(register);
      if (isSkipped(register, awake)) {
        continue;
      }
      if (at == null) {
        return register;
      }
      Duration period = has(register) ? register.period() : Conversation.REPLY_WITHIN;
      if (now.isAtLeast(period, at) && oldestAt.isAfter(at)) {
        oldest = register;
        oldestAt = at;
      }
    }
    return oldest;
  }
}
