package evse2mqtt.board.ctrl22.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/** The help text. Its shape is the real one; its words are not. */
final class HelpBlock {
  private static final List<String> INTRODUCTION =
      List.of(
          "AGCCS Ctrl22, simulated",
          "",
          "Send one line at a time and end it with CR LF.",
          "name? reads a parameter",
          "name=value writes a parameter",
          "name! writes 1, as in pilots!",
          "name~ writes 0, as in piloys~",
          "",
          "Parameters:",
          "");

  private HelpBlock() {}

  static List<String> lines(Edition edition, ParameterTable table) {
    String prefix = edition.old() ? "" : "% ";
    var lines = new ArrayList<String>();
    lines.add(prefix + "[[[");
    INTRODUCTION.forEach(line -> lines.add(prefix + line));
    table.entries().forEach(entry -> lines.add(describe(prefix, entry)));
    lines.add(prefix);
    // The firmware forgets the prefix here.
    lines.add("cycle time min/max 1/4");
    lines.add(prefix + "]]]");
    return lines;
  }

  private static String describe(String prefix, ParameterTable.Entry entry) {
    IntSupplier read = entry.read();
    String head = prefix + entry.name() + (read == null ? "" : "=" + read.getAsInt());
    return "%-12s[%s/%s] %% %s"
        .formatted(
            head, read == null ? "-" : "R", entry.write() == null ? "-" : "W", entry.meaning());
  }
}
