package evse2mqtt.field;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The steps that need mains. Only these close a Ctrl22's contactors. */
final class MainsChecks {
  private static final String CONSENT = "energise";
  private static final int L1 = 1;
  private static final int NO_CAR_VOLTS = 12;
  private static final int HIGHEST_AMPERES = 63;
  private static final double STEADY_COUNTS = 3;
  private static final double STEADY_FRACTION = 0.03;

  private final TestStand stand;
  private final Ctrl22Shell shell;
  private final Dialogue dialogue;

  MainsChecks(TestStand stand, Dialogue dialogue) {
    this.stand = stand;
    this.dialogue = dialogue;
    shell = stand.shell();
  }

  /** False if the operator does not consent. */
  boolean contactors() throws IOException {
    for (int phases : phaseSets()) {
      if (!closeOnConsent(phases)) {
        return false;
      }
      dialogue.confirm(
          phases == L1
              ? "Is the outlet live on L1 alone?"
              : "Is the outlet live on all three phases?",
          "Check the contactors' wiring against the number of contactors that you gave.");
      stand.openContactors();
      dialogue.confirm(
          "Is the outlet dead on every phase?",
          "A contactor may be welded or bridged. Cut the mains before you touch anything.");
    }
    return true;
  }

  /** False if the operator does not consent. */
  boolean calibrate() throws IOException {
    boolean throughOutlet =
        dialogue.agrees("Is the load on the outlet, so that a contactor has to close?");
    shell.write("rms", 1);
    var points = new ArrayList<Calibration.Point>();
    for (String which : List.of("first", "second")) {
      dialogue.ask("Connect the " + which + " load, then press Enter:");
      if (throughOutlet && !closeOnConsent(phaseSets().get(0))) {
        return false;
      }
      points.add(measure());
    }
    var line = Calibration.through(points.get(0), points.get(1));
    stand.configure("cala", line.slope());
    stand.configure("calb", line.offset());
    dialogue.say("That gives cala=" + line.slope() + " and calb=" + line.offset() + ".");
    return true;
  }

  /** Leaves the outlet dead, for the load to be changed. */
  private Calibration.Point measure() throws IOException {
    double amperes = dialogue.number("Amperes on your meter, once steady?", 1, HIGHEST_AMPERES);
    dialogue.say("Measuring for 7 s.");
    int early = freshCount();
    int late = freshCount();
    stand.openContactors();
    if (early < 0 || late < 0) {
      throw new BadReading("The board has stopped measuring. Leave its button and supply alone.");
    }
    if (Math.abs(late - early) > Math.max(STEADY_COUNTS, STEADY_FRACTION * late)) {
      throw new BadReading(
          "The count went from %s to %s. Use a steady load, such as a heater."
              .formatted(early, late));
    }
    return new Calibration.Point(amperes, (early + late) / 2.0);
  }

  private int freshCount() throws IOException {
    dialogue.pause(BenchChecks.ROUND_OF_CURRENTS);
    return shell.read("rms1");
  }

  /** Asked for every closing, so that no stray key makes the outlet live. */
  private boolean closeOnConsent(int phases) throws IOException {
    dialogue.say("DANGER: this puts mains on the outlet, with no car and no lock.");
    String answer =
        dialogue.ask(
            "If the enclosure is closed and nobody can touch the contacts, type '"
                + CONSENT
                + "':");
    while (!answer.equals(CONSENT)) {
      dialogue.say("No contactor is closed.");
      if (answer.matches("s|skip|n|no")) {
        return false;
      }
      answer = dialogue.ask("Type '" + CONSENT + "' or 'skip':");
    }
    stand.measurePilots();
    dialogue.expect(
        "cpilot",
        NO_CAR_VOLTS,
        BenchChecks.TO_READ_PILOT,
        "No contactor is closed while a car or a test resistor may be on CP. Remove it.");
    stand.closeContactors(phases);
    return true;
  }

  /** What this wiring can switch, smallest first. The board ignores any other set. */
  private List<Integer> phaseSets() throws IOException {
    int installed = shell.read("iphases");
    return installed == L1 || shell.read("icntcrs") == 1
        ? List.of(installed)
        : List.of(L1, installed);
  }
}
