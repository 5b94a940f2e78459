package evse2mqtt.simulation;

import static evse2mqtt.simulation.Flaw.TOLERATED;
import static evse2mqtt.simulation.Flaw.Trait.FREEZES_READINGS;
import static evse2mqtt.simulation.Flaw.Trait.HALTS;
import static evse2mqtt.simulation.Flaw.Trait.HIDES_VOLTAGE;
import static evse2mqtt.simulation.Flaw.Trait.IMPAIRS;
import static evse2mqtt.simulation.Flaw.Trait.LATCHES;
import static evse2mqtt.simulation.Flaw.Trait.LEAVES_WITH_THE_CAR;
import static evse2mqtt.simulation.Flaw.Trait.SHOWS_UNDER_PWM;
import static evse2mqtt.simulation.Flaw.Trait.STICKS;
import static evse2mqtt.simulation.Flaw.Trait.TOLD_ONCE;
import static evse2mqtt.simulation.Flaw.Trait.WELDS;
import static evse2mqtt.simulation.Flaw.fault;
import static evse2mqtt.simulation.Flaw.glitch;
import static evse2mqtt.simulation.Flaw.stage;

import java.util.List;

/** Boards that meet the same cars and can break in the same ways. */
enum Family {
  YETI("yeti"),
  ADI_KIT("adi-acevse"),
  CTRL22("ctrl22"),
  MCS("charge-control-y"),
  DC("advantics"),
  AC_PISTOL("advantics");

  /** As the configuration names it. */
  final String board;

  Family(String board) {
    this.board = board;
  }

  /** The bridge runs the sequence, so a charge goes on by itself after any interruption. */
  boolean isPilotLevel() {
    return this == YETI || this == ADI_KIT;
  }

  /** The others stop by themselves when their host falls silent. */
  boolean chargesOnWithoutHost() {
    return isPilotLevel() || this == CTRL22;
  }

  /** Those that take power as soon as it is offered. */
  List<String> eagerCars() {
    return switch (this) {
      case YETI, ADI_KIT -> List.of("ordinary", "simplified", "slow_to_stop");
      case CTRL22 -> List.of("ordinary", "slow_to_stop");
      case MCS, DC, AC_PISTOL -> List.of("ordinary", "stubborn");
    };
  }

  List<String> oddCars() {
    return switch (this) {
      case YETI, ADI_KIT -> List.of("overdrawing", "overdrawing", "sleepy");
      case CTRL22 -> List.of("overdrawing", "overdrawing", "sleepy", "simplified");
      case MCS -> List.of("manual");
      case DC -> List.of("picky", "dynamic", "demanding");
      case AC_PISTOL -> List.of("stubborn");
    };
  }

  /** What a car or its driver may do unasked, as simulator actions. */
  List<String> whims() {
    return switch (this) {
      case YETI, ADI_KIT, CTRL22, MCS -> List.of("full", "hungry");
      case DC -> List.of("full", "pause", "resume", "stop", "unplug");
      case AC_PISTOL -> List.of("full", "stop");
    };
  }

  List<Flaw> flaws() {
    return switch (this) {
      case YETI, ADI_KIT ->
          List.of(
              fault("rcd", 500, LATCHES, TOLD_ONCE),
              fault("short", 500, LEAVES_WITH_THE_CAR, IMPAIRS),
              fault("diode", 500, LEAVES_WITH_THE_CAR, SHOWS_UNDER_PWM),
              fault("ventilation", 1500, LEAVES_WITH_THE_CAR),
              fault("weld", TOLERATED, WELDS),
              fault("no_close", TOLERATED));
      case CTRL22 ->
          List.of(
              fault("short", 3000, LEAVES_WITH_THE_CAR),
              fault("weld", TOLERATED, WELDS),
              fault("no_close", TOLERATED),
              glitch("lost_reply"),
              glitch("adc", IMPAIRS, FREEZES_READINGS),
              glitch("lock_jam", IMPAIRS),
              glitch("brownout", HALTS));
      case MCS ->
          List.of(
              fault("emergency_input", 300, LATCHES),
              fault("ce_range", 300, LATCHES, IMPAIRS),
              fault("id_range", 300, LATCHES),
              fault("id_lost", 300),
              fault("ce_short", 300, IMPAIRS),
              fault("hv_ready", 300, LATCHES),
              fault("sensor", 3000, LATCHES),
              fault("stuck_ready", TOLERATED, STICKS));
      case DC ->
          List.of(
              fault("vehicle_emergency", 300, LEAVES_WITH_THE_CAR),
              fault("interlock", 300, IMPAIRS),
              fault("estop_loop", 300, IMPAIRS),
              stage("fault", 300),
              stage("garbage", 300, HIDES_VOLTAGE),
              stage("not_ready", 300),
              stage("silence", 700, HIDES_VOLTAGE),
              stage("leak 10", 500),
              stage("no_bleed", TOLERATED));
      case AC_PISTOL ->
          List.of(
              fault("vehicle_emergency", 300, LEAVES_WITH_THE_CAR),
              fault("interlock", 300, IMPAIRS),
              fault("estop_loop", 300, IMPAIRS));
    };
  }
}
