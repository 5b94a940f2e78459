package evse2mqtt.field;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** What a Ctrl22 keeps in its EEPROM: asked for, saved on consent, and checked after a reset. */
final class StoredSettings {
  private static final int ALL_PHASES = 123;
  private static final int LOWEST_AMPERES = 6;

  /** The most that the firmware can signal. */
  private static final int HIGHEST_AMPERES = 51;

  private final TestStand stand;
  private final Ctrl22Shell shell;
  private final Dialogue dialogue;

  StoredSettings(TestStand stand, Dialogue dialogue) {
    this.stand = stand;
    this.dialogue = dialogue;
    shell = stand.shell();
  }

  /**
   * The firmware's default of 16 A is not saved: if the walk then ended early, a board that could
   * not charge before would charge at a current that nobody has chosen.
   */
  void prepareStorage() throws IOException {
    if (!shell.lacksSettings()) {
      return;
    }
    dialogue.say("The board has no valid settings, as when new, and does nothing until it has.");
    if (!dialogue.agrees("Save its defaults, with a limit of 0 A until the last step?")) {
      throw new IOException("No check can run while the board has no settings.");
    }
    store(Map.of("imaxcur", 0));
  }

  void askInstallation() throws IOException {
    dialogue.say(
        "The board holds imaxcur=%s iphases=%s icntcrs=%s lclsms=%s lopnms=%s."
            .formatted(
                shell.read("imaxcur"),
                shell.read("iphases"),
                shell.read("icntcrs"),
                shell.read("lclsms"),
                shell.read("lopnms")));
    double amperes =
        dialogue.number(
            "Amperes that the installation allows per phase?", LOWEST_AMPERES, HIGHEST_AMPERES);
    stand.configure("imaxcur", BigDecimal.valueOf(amperes).movePointRight(1).intValue());
    boolean three = dialogue.choose("Phases installed?", "1", "3").equals("3");
    stand.configure("iphases", three ? ALL_PHASES : 1);
    // With one phase, the default of three contactors would never close any.
    stand.configure("icntcrs", three ? askContactors() : 1);
    int pulse =
        dialogue.agrees("Is there a cable lock?")
            ? (int) dialogue.number("Milliseconds to drive it, usually 100?", 10, 1000)
            : 0;
    stand.configure("lclsms", pulse);
    stand.configure("lopnms", pulse);
  }

  private int askContactors() throws IOException {
    return Integer.parseInt(
        dialogue.choose(
            "Contactors: 1 for all phases, 2 (one for L1, one for all), or 3 (one each)?",
            "1",
            "2",
            "3"));
  }

  boolean hasLock() {
    return stand.settings().getOrDefault("lclsms", 0) != 0;
  }

  void offerToSave() throws IOException {
    var values = new LinkedHashMap<>(stand.settings());
    String limit =
        BigDecimal.valueOf(values.getOrDefault("imaxcur", 0), 1)
            .stripTrailingZeros()
            .toPlainString();
    dialogue.say(
        "After a restart the board gives " + limit + " A to anyone who presses its button.");
    boolean deny =
        dialogue.agrees("Deny by default instead, so that it charges only under a bridge?");
    if (deny) {
      values.put("imaxcur", 0);
    }
    String list = values.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
    if (!dialogue.agrees("Save " + list + "?")) {
      dialogue.say("These settings are not saved.");
      return;
    }
    store(values);
    dialogue.say("Saved, and read back after a reset. The bridge's configuration needs:");
    dialogue.say("  max_current_a: " + limit);
    dialogue.say("  phases: " + (values.getOrDefault("iphases", 1) == ALL_PHASES ? 3 : 1));
    if (deny) {
      dialogue.say(
          "The board now charges only under a bridge, which gives it that limit after each boot.");
    }
  }

  private void store(Map<String, Integer> values) throws IOException {
    // The board refuses to save in a session, which a press of its button may have begun.
    stand.restart();
    for (var value : values.entrySet()) {
      shell.write(value.getKey(), value.getValue());
    }
    if (shell.command("save", 1) != 1) {
      throw new IOException("The Ctrl22 could not save. Try again; its EEPROM may be worn out.");
    }
    shell.reset();
    boolean kept = !shell.lacksSettings();
    for (var value : values.entrySet()) {
      kept &= shell.read(value.getKey()) == value.getValue();
    }
    if (!kept) {
      throw new IOException(
          "The Ctrl22 has other settings after a reset than were saved. Do not use it until this"
              + " has run without error; its EEPROM may be worn out.");
    }
  }
}
