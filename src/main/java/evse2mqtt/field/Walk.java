package evse2mqtt.field;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The steps of a Ctrl22's first installation, in their order. */
final class Walk {
  private static final Duration TO_COME_TO_REST = Duration.ofSeconds(5);

  /** What a step does once the operator is ready. False if they declined it after all. */
  private interface Action {
    boolean run() throws IOException;
  }

  private interface Check {
    void run() throws IOException;
  }

  private record Step(String title, String instruction, Action action) {}

  private enum Outcome {
    PASSED,
    SKIPPED,
    FAILED
  }

  private final TestStand stand;
  private final Dialogue dialogue;

  Walk(TestStand stand, Dialogue dialogue) {
    this.stand = stand;
    this.dialogue = dialogue;
  }

  /** Returns the titles of the steps that failed and were left so. */
  List<String> run() throws IOException {
    var settings = new StoredSettings(stand, dialogue);
    stand.restart();
    settings.prepareStorage();
    heading("Installation");
    settings.askInstallation();
    var failed = new ArrayList<String>();
    var summary = new ArrayList<String>();
    for (Step step : steps(settings.hasLock())) {
      Outcome outcome = perform(step);
      summary.add("  %-8s %s".formatted(outcome, step.title()));
      if (outcome == Outcome.FAILED) {
        failed.add(step.title());
      }
    }
    heading("Result");
    summary.forEach(dialogue::say);
    settings.offerToSave();
    return failed;
  }

  private List<Step> steps(boolean hasLock) {
    var bench = new BenchChecks(stand, dialogue);
    var mains = new MainsChecks(stand, dialogue);
    var steps =
        new ArrayList<>(
            List.of(
                check("Button", "Leave CP and PP unconnected.", bench::button),
                check("Signal relay", "Put a voltmeter between CP and ground.", bench::signalRelay),
                check("PP open", "Leave PP unconnected.", () -> bench.proximity(130)),
                check("PP 32 A", "Connect 220 ohms from PP to ground.", () -> bench.proximity(320)),
                check("CP 12 V", "Leave CP unconnected.", () -> bench.pilot(12)),
                check(
                    "CP 9 V",
                    "Connect a diode (anode on CP) and 2.7 kilohms in series from CP to ground.",
                    () -> bench.pilot(9)),
                check("CP 6 V", "Add 1.3 kilohms across the 2.7.", () -> bench.pilot(6)),
                check(
                    "PWM 10 %",
                    "Remove the test parts, and put an oscilloscope on CP.", () -> bench.pwm(10)),
                check("PWM 50 %", "Keep the oscilloscope on CP.", () -> bench.pwm(50))));
    if (hasLock) {
      steps.add(check("Lock", "Connect the lock, and keep fingers clear of it.", bench::lock));
    }
    steps.add(
        check("Current inputs", "Let no current through the transformers.", bench::currentInputs));
    steps.add(
        new Step(
            "Contactors",
            "Build the board into its enclosure and change to mains. It may be off meanwhile.",
            mains::contactors));
    steps.add(
        new Step(
            "Calibration",
            "You need a current meter, and two steady loads on L1 that differ by "
                + Calibration.LEAST_AMPERES_APART
                + " A or more.",
            mains::calibrate));
    return steps;
  }

  private static Step check(String title, String instruction, Check check) {
    return new Step(
        title,
        instruction,
        () -> {
          check.run();
          return true;
        });
  }

  private Outcome perform(Step step) throws IOException {
    heading(step.title());
    dialogue.say(step.instruction());
    if (!dialogue.ready()) {
      return Outcome.SKIPPED;
    }
    while (true) {
      try {
        return attempt(step);
      } catch (BadReading bad) {
        stand.rest();
        dialogue.say("FAILED: " + bad.getMessage());
        String next = dialogue.choose("What now?", "retry", "skip", "abort");
        if (next.equals("abort")) {
          throw new IOException("Aborted.", bad);
        }
        if (next.equals("skip")) {
          return Outcome.FAILED;
        }
      }
    }
  }

  private Outcome attempt(Step step) throws IOException {
    // Before as well as after: anything may have been done to the board in between.
    stand.rest();
    dialogue.expect(
        "ccss",
        TestStand.RESTING,
        TO_COME_TO_REST,
        "The board does not come to rest. Check that its lock opens.");
    boolean done = step.action().run();
    stand.rest();
    if (done) {
      dialogue.say("Passed.");
    }
    return done ? Outcome.PASSED : Outcome.SKIPPED;
  }

  private void heading(String title) {
    dialogue.say("");
    dialogue.say("== " + title);
  }
}
