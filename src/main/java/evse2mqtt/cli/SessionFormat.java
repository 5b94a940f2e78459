package evse2mqtt.cli;

import com.google.gson.JsonPrimitive;
import evse2mqtt.config.yaml.Printable;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways to print finished sessions. None lets their text act on whatever shows it. */
enum SessionFormat {
  TABLE,
  JSON,
  CSV;

  /** The token comes last, because a terminal may draw it wider than it is long. */
  private static final List<String> COLUMNS =
      List.of("id", "started_at", "ended_at", "energy_wh", "stop_reason", "token");

  /** Also after a semicolon, where spreadsheets in much of Europe begin a new cell. */
  private static final Pattern BEFORE_FORMULA =
      Pattern.compile("(?U)(?<=^|;)(?=[\\s\"]*[-=+@－＝＋＠])");

  String write(List<FinishedSession> sessions) {
    return switch (this) {
      case TABLE -> table(sessions);
      case JSON -> json(sessions);
      case CSV -> csv(sessions);
    };
  }

  private static String table(List<FinishedSession> sessions) {
    List<List<String>> rows = rows(COLUMNS, sessions, SessionFormat::tableCell);
    var layout = new StringBuilder();
    for (String column : COLUMNS.subList(0, COLUMNS.size() - 1)) {
      int index = COLUMNS.indexOf(column);
      int width = rows.stream().mapToInt(row -> row.get(index).length()).max().orElseThrow();
      layout.append(column.endsWith("_wh") ? "%" : "%-").append(width).append("s  ");
    }
    String format = layout + "%s\n";
    return rows.stream().map(row -> format.formatted(row.toArray())).collect(Collectors.joining());
  }

  private static String tableCell(@Nullable JsonPrimitive value) {
    if (value == null) {
      return "-";
    }
    return value.isNumber()
        ? String.format(Locale.ROOT, "%.1f", value.getAsDouble())
        : Printable.escaped(value.getAsString());
  }

  private static String json(List<FinishedSession> sessions) {
    return sessions.stream()
        .map(session -> "\n" + Printable.escaped(session.values().toString()))
        .collect(Collectors.joining(",", "[", "\n]\n"));
  }

  /** RFC 4180. */
  private static String csv(List<FinishedSession> sessions) {
    return rows(FinishedSession.KEYS, sessions, SessionFormat::csvCell).stream()
        .map(row -> String.join(",", row) + "\r\n")
        .collect(Collectors.joining());
  }

  private static String csvCell(@Nullable JsonPrimitive value) {
    if (value == null) {
      return "";
    }
    if (value.isNumber()) {
      return value.getAsString();
    }
    String text = BEFORE_FORMULA.matcher(Printable.escaped(value.getAsString())).replaceAll("'");
    return text.matches("[\\w.:-]+") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** The keys, and then a row for each session. */
  private static List<List<String>> rows(
      List<String> keys,
      List<FinishedSession> sessions,
      Function<@Nullable JsonPrimitive, String> cell) {
    return Stream.concat(
            Stream.of(keys),
            sessions.stream()
                .map(session -> keys.stream().map(key -> cell.apply(session.value(key))).toList()))
        .toList();
  }
}
