package evse2mqtt.field;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Ctrl22 under test. It is kept from charging, since test resistors look like a car, and gets its
 * unsaved settings back after every restart, since the supply is changed on the way.
 */
final class TestStand {
  static final int RESTING = 3;
  static final Duration LONGEST_LIVE = Duration.ofMinutes(3);

  private final Ctrl22Shell shell;
  private final FieldClock clock;
  private final Map<String, Integer> settings = new LinkedHashMap<>();
  private int knownBoots;
  private FieldClock.@Nullable Deadline liveUntil;

  TestStand(Ctrl22Shell shell, FieldClock clock) {
    this.shell = shell;
    this.clock = clock;
  }

  Ctrl22Shell shell() {
    return shell;
  }

  /** Sets a value that is meant to be saved in the end. */
  void configure(String name, int value) throws IOException {
    shell.write(name, value);
    settings.put(name, value);
  }

  Map<String, Integer> settings() {
    return Collections.unmodifiableMap(settings);
  }

  void restart() throws IOException {
    shell.reset();
    takeControl();
  }

  private void takeControl() throws IOException {
    knownBoots = shell.boots();
    shell.write("smaxcur", 0);
    for (var setting : settings.entrySet()) {
      shell.write(setting.getKey(), setting.getValue());
    }
  }

  /** Switches off whatever a step has left on. */
  void rest() throws IOException {
    openContactors();
    // Only a reset ends current measuring safely: switched off in mid-sample, it locks the ADC up.
    if (shell.read("rms") != 0 || shell.read("error") != 0 || shell.read("ccss") != RESTING) {
      restart();
      return;
    }
    shell.write("cpcur", 0);
    shell.command("sigrel", 0);
    shell.write("pilots", 0);
    shell.command("lock", 0);
    takeControl();
  }

  /** Lets a moment pass, and deals with what has happened in it. */
  void watch() throws IOException {
    shell.listen();
    if (liveUntil != null && liveUntil.passed()) {
      openContactors();
      throw new BadReading(
          "The contactors were opened, after " + LONGEST_LIVE.toMinutes() + " minutes.");
    }
    if (shell.boots() != knownBoots) {
      takeControl();
    }
  }

  void measurePilots() throws IOException {
    shell.command("sigrel", 1);
    shell.write("pilots", 1);
  }

  void closeContactors(int phases) throws IOException {
    liveUntil = clock.after(LONGEST_LIVE);
    shell.command("ssr", phases);
    int closed = shell.read("aphases");
    if (closed != phases) {
      throw new BadReading(
          "The board reports phases %s after being told to close %s.".formatted(closed, phases));
    }
  }

  void openContactors() throws IOException {
    shell.command("ssr", 0);
    if (shell.read("aphases") != 0) {
      throw new IOException("The Ctrl22 does not open its contactors.");
    }
    liveUntil = null;
  }

  /**
   * The reset also opens the lock and the pilot's relay, frees the ADC and drops unsaved values.
   */
  void switchOff() throws IOException {
    try {
      shell.command("ssr", 0);
    } finally {
      // Even if nothing comes back, the board may still be listening.
      shell.reset();
    }
    for (String output : List.of("aphases", "amaxcur", "pilots", "rms")) {
      if (shell.read(output) != 0) {
        throw new IOException("'" + output + "' is still on after a reset.");
      }
    }
  }
}
