package evse2mqtt.board.ctrl22;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parameters that the driver keeps reading. Currents are in 0.1 A. */
enum Register {
  SMAXCUR(Presence.ALWAYS, 1),
  SPHASES(Presence.IN_SOME_FIRMWARE, 1),
  /** The earlier name of {@code sphases}. */
  PHASES(Presence.IN_SOME_FIRMWARE, 1),
  IMAXCUR(Presence.IN_SOME_FIRMWARE, 2),
  /** Also reported, but reports get lost, and the earliest firmware has none. */
  CCSS(Presence.ALWAYS, 1),
  APHASES(Presence.IN_SOME_FIRMWARE, 1),
  ERROR(Presence.ALWAYS, 1),
  IPHASES(Presence.IN_SOME_FIRMWARE, 10),
  ICNTCRS(Presence.IN_SOME_FIRMWARE, 10),
  VER(Presence.ALWAYS, 10),
  TEMP(Presence.ALWAYS, 10),
  /** Overrides the LED if above 0. It is -1 after a boot, so a 0 there is a mark with no effect. */
  XBLINKS(Presence.IN_SOME_FIRMWARE, 10),
  AMAXCUR(Presence.WHILE_AWAKE, 1),
  CMAXCUR(Presence.WHILE_AWAKE, 1),
  CPILOT(Presence.WHILE_AWAKE, 1),
  CUR1(Presence.WHILE_AWAKE, 1),
  CUR2(Presence.WHILE_AWAKE, 1),
  CUR3(Presence.WHILE_AWAKE, 1);

  enum Presence {
    ALWAYS,
    IN_SOME_FIRMWARE,
    /** An idle board measures nothing. */
    WHILE_AWAKE
  }

  static final List<Register> ALL = List.of(values());

  private static final Map<String, Register> BY_NAME =
      ALL.stream().collect(Collectors.toMap(Register::word, register -> register));

  private final Presence presence;
  private final Duration period;
  private final String word = name().toLowerCase(Locale.ROOT);

  Register(Presence presence, int periodSeconds) {
    this.presence = presence;
    period = Duration.ofSeconds(periodSeconds);
  }

  static @Nullable Register named(String name) {
    return BY_NAME.get(name);
  }

  String word() {
    return word;
  }

  Presence presence() {
    return presence;
  }

  Duration period() {
    return period;
  }
}
