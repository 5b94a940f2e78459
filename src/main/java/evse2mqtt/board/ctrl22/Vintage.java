package evse2mqtt.board.ctrl22;

import evse2mqtt.charging.ac.ButtonFacts.Stage;
import org.jspecify.annotations.Nullable;

/** How a firmware numbers its states. {@code ver} is no guide, so its parameters tell. */
enum Vintage {
  /** Until 3 April 2021: {@code phases}. */
  EARLY,
  /** From 4 April: {@code sphases}. */
  MIDDLE,
  /** From 25 April: {@code imaxcur} too. */
  LATE;

  static Vintage of(Registers registers) {
    if (!registers.has(Register.SPHASES)) {
      return EARLY;
    }
    return registers.has(Register.IMAXCUR) ? LATE : MIDDLE;
  }

  Register phases() {
    return this == EARLY ? Register.PHASES : Register.SPHASES;
  }

  /** Null for a number that no firmware is known to use. */
  @Nullable Stage stage(int ccss) {
    return switch (ccss) {
      case 0 -> this == LATE ? Stage.ENDING : Stage.UNLOCKING;
      case 1 -> this == LATE ? Stage.ENDING : Stage.IDLE;
      case 2 -> Stage.UNLOCKING;
      case 3 -> Stage.IDLE;
      case 9 -> Stage.FINISHED;
      case 90, 112 -> Stage.FAILED;
      default -> withCar(ccss);
    };
  }

  private @Nullable Stage withCar(int ccss) {
    return switch (ccss) {
      case 10, 11 -> Stage.LOOKING_FOR_CAR;
      case 20 -> Stage.LOCKING;
      case 21, 30 -> Stage.OFFERING;
      case 31, 32 -> Stage.STARTING;
      case 33 -> Stage.CHARGING;
      case 40, 41, 42 -> Stage.STOPPING;
      case 50 -> Stage.RESTING;
      case 51 -> this == EARLY ? Stage.WAITING_FOR_ALLOCATION : Stage.RESTING;
      case 56, 58 -> Stage.WAITING_FOR_ALLOCATION;
      case 57, 59 -> Stage.GIVEN_UP;
      default -> null;
    };
  }
}
