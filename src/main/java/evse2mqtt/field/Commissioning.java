package evse2mqtt.field;

import evse2mqtt.link.Connection;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A Ctrl22's first installation: whether it may begin, and that it ends with everything off. */
public final class Commissioning {
  private static final Duration TO_ANSWER = Duration.ofSeconds(3);

  /** The version number does not tell the dialects apart, so the names are tried. */
  private static final List<String> NEEDED =
      List.of(
          "sphases", "aphases", "imaxcur", "iphases", "icntcrs", "lopnms", "pilots", "rms", "cala");

  private final Hookup hookup;
  private final Operator operator;

  public Commissioning(Hookup hookup, Operator operator) {
    this.hookup = hookup;
    this.operator = operator;
  }

  public void run() throws IOException {
    List<String> failed;
    try (var connection = new Redial(hookup)) {
      var shell = new Ctrl22Shell(connection, hookup.clock());
      admit(shell);
      operator.say(
          "A Ctrl22 with firmware " + shell.version() + " is on " + hookup.address() + ".");
      operator.say(
          "Use a 12 V bench supply until told otherwise. Type abort at any question to end.");
      var stand = new TestStand(shell, hookup.clock());
      try {
        failed = new Walk(stand, new Dialogue(operator, stand, hookup.clock())).run();
      } finally {
        switchOff(stand, connection);
      }
    }
    if (!failed.isEmpty()) {
      throw new IOException(
          "These checks failed: "
              + String.join(", ", failed)
              + ". Mend them before a car charges.");
    }
  }

  /** Only reads: a refusal must leave a charge alone. */
  private void admit(Ctrl22Shell shell) throws IOException {
    if (!shell.greet(TO_ANSWER)) {
      throw new IOException(hookup.silence("Ctrl22"));
    }
    var activity = Ctrl22Activity.of(shell);
    // Contactors closed at rest are no charge, but left by a run that was killed. They will open.
    if (activity.session() || (activity.live() && activity.state() != TestStand.RESTING)) {
      throw activity.refusal();
    }
    var missing = new ArrayList<String>();
    for (String name : NEEDED) {
      if (shell.find(name).isEmpty()) {
        missing.add(name);
      }
    }
    if (!missing.isEmpty()) {
      throw new IOException(
          "This Ctrl22's firmware lacks "
              + String.join(", ", missing)
              + ". Install Ctrl22C 1.4 or later with 'evse2mqtt flash'.");
    }
  }

  /** Its failure replaces any other: nothing matters more than an outlet that may be live. */
  private void switchOff(TestStand stand, Connection redial) throws IOException {
    try {
      stand.switchOff();
    } catch (IOException first) {
      try {
        // A connection can be dead without having noticed.
        redial.close();
        stand.switchOff();
      } catch (IOException e) {
        throw new IOException(
            "THE OUTLET MAY BE LIVE: the board has not confirmed that it is off. Cut its supply"
                + " now. "
                + e.getMessage(),
            e);
      }
    }
    operator.say("The board is reset, and confirms that contactors, PWM and measuring are off.");
  }
}
