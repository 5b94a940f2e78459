package evse2mqtt.field;

import java.io.IOException;
import java.time.Duration;

/** The checks of a Ctrl22 that need no more than a 12 V supply. */
final class BenchChecks {
  /** A pilot reading takes about 100 ms to change. */
  static final Duration TO_READ_PILOT = Duration.ofSeconds(2);

  /** One phase is measured every 1024 ms. */
  static final Duration ROUND_OF_CURRENTS = Duration.ofMillis(3300);

  private static final Duration TO_PRESS = Duration.ofSeconds(30);
  private static final Duration THREE_LOCK_TRIES = Duration.ofSeconds(10);
  private static final int WAITING_FOR_CAR = 11;
  private static final int NOISE_COUNTS = 3;

  private final TestStand stand;
  private final Ctrl22Shell shell;
  private final Dialogue dialogue;

  BenchChecks(TestStand stand, Dialogue dialogue) {
    this.stand = stand;
    this.dialogue = dialogue;
    shell = stand.shell();
  }

  void button() throws IOException {
    dialogue.say("Press the button once, now.");
    dialogue.expect(
        "ccss", WAITING_FOR_CAR, TO_PRESS, "Check the button's wiring, and that nothing is on CP.");
    dialogue.confirm("Does the LED blink evenly?", "Check the LED's wiring and polarity.");
  }

  void signalRelay() throws IOException {
    shell.command("sigrel", 1);
    dialogue.confirm("Is the CP terminal at +12 V?", "Check the signal relay and the 12 V supply.");
  }

  /**
   * @param rating what the board should make of the cable, in 0.1 A
   */
  void proximity(int rating) throws IOException {
    stand.measurePilots();
    dialogue.expect("cmaxcur", rating, TO_READ_PILOT, "Check what is between PP and ground.");
  }

  void pilot(int volts) throws IOException {
    stand.measurePilots();
    dialogue.expect("cpilot", volts, TO_READ_PILOT, "Check what is between CP and ground.");
  }

  void pwm(int percent) throws IOException {
    shell.command("sigrel", 1);
    // IEC 61851-1: 0.6 A for each percent.
    shell.write("cpcur", 6 * percent);
    dialogue.confirm(
        "Is CP a 1 kHz square wave from -12 V to +12 V, high for " + percent + " %?",
        "Check the pilot's amplifier and the -12 V rail.");
  }

  /** The lock's contact cannot be read. It shows only in the error flag and the start-up. */
  void lock() throws IOException {
    shell.command("lock", 1);
    dialogue.say("Closing the lock. The board takes up to 10 s to report a failure.");
    if (dialogue.await("error", flags -> flags != 0, THREE_LOCK_TRIES) != 0) {
      throw new BadReading(
          "The lock does not report closed. Check its three wires, or allow a longer pulse.");
    }
    dialogue.confirm("Is the lock closed?", "Check whether the wires on W and R are swapped.");
    shell.command("lock", 0);
    dialogue.confirm("Has it opened again?", "Check the lock, or allow a longer pulse.");
    stand.restart();
    dialogue.expect(
        "ccss", TestStand.RESTING, THREE_LOCK_TRIES, "The lock's contact does not report open.");
  }

  void currentInputs() throws IOException {
    // Never rms1!: with measuring off, a single measurement locks the ADC up.
    shell.write("rms", 1);
    for (int phase = 1; phase <= 3; phase++) {
      int count =
          dialogue.await("rms" + phase, value -> value >= 0, ROUND_OF_CURRENTS.multipliedBy(2));
      if (count < 0 || count > NOISE_COUNTS) {
        throw new BadReading(
            "L%s reads %s counts, not 0 to %s. Check its transformer, and that no current flows."
                .formatted(phase, count, NOISE_COUNTS));
      }
    }
  }
}
