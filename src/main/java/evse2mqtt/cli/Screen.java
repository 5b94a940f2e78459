package evse2mqtt.cli;

import evse2mqtt.config.yaml.Printable;
import java.io.PrintWriter;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Stream;

/** Draws rows: in place on a terminal, and otherwise as one line for each change. */
final class Screen {
  private static final String WRAP_OFF = "\u001b[?7l";
  private static final String WRAP_ON = "\u001b[?7h";
  private static final String ERASE_BELOW = "\u001b[J";

  private final PrintWriter out;
  private final boolean terminal;
  private List<String> shown = List.of();

  Screen(PrintWriter out, boolean terminal) {
    this.out = out;
    this.terminal = terminal;
  }

  /** JDK 22 to 24 have a console even in a pipe; the launcher's jdk.console flag undoes that. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean isTerminal() {
    return System.console() != null && !"dumb".equals(System.getenv("TERM"));
  }

  void show(List<Row> rows) {
    if (!terminal) {
      draw(rows.stream().map(Row::asSentence).toList());
      return;
    }
    List<Row> table = Stream.concat(Stream.of(Row.HEADINGS), rows.stream()).toList();
    int nameWidth = table.stream().mapToInt(row -> row.name().length()).max().orElseThrow();
    draw(table.stream().flatMap(row -> row.asColumns(nameWidth)).toList());
  }

  void notice(String text) {
    draw(List.of(Printable.escaped(text)));
  }

  /** Whether nobody reads the output any more, as after {@code | head}. */
  boolean isGone() {
    return out.checkError();
  }

  private void draw(List<String> lines) {
    if (lines.equals(shown)) {
      return;
    }
    if (terminal) {
      // A wrapped line would throw the count of lines off.
      String up = shown.isEmpty() ? "" : "\u001b[" + shown.size() + "F";
      out.print(up + ERASE_BELOW + WRAP_OFF + String.join("\n", lines) + "\n" + WRAP_ON);
    } else {
      String time =
          DateTimeFormatter.ofPattern("HH:mm:ss").format(LocalTime.now(ZoneId.systemDefault()));
      lines.stream()
          .filter(line -> !shown.contains(line))
          .forEach(line -> out.println(time + " " + line));
    }
    out.flush();
    shown = lines;
  }
}
