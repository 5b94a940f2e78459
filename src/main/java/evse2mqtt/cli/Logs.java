package evse2mqtt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.config.yaml.Printable;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Our own log. Its level is read when the first logger is made, so set it before that. */
final class Logs {
  private static final String LEVEL = "org.slf4j.simpleLogger.log.evse2mqtt";

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSXXX", Locale.ROOT);

  private Logs() {}

  /**
   * A stream for the logger, which prints each record as a string, and each line of a stack trace
   * as an object. Whatever a record quotes, it stays one line. The time is added here, because the
   * logger's own date format would keep a calendar and the locale data in memory.
   */
  static PrintStream stream(OutputStream target, Clock clock) {
    return new PrintStream(target, true, UTF_8) {
      @Override
      public void println(@Nullable String record) {
        super.println(local(clock.instant()) + " " + Printable.escaped(String.valueOf(record)));
      }

      @Override
      public void println(@Nullable Object line) {
        String text = String.valueOf(line);
        String unindented = text.replaceFirst("^\t+", "");
        super.println(
            "\t".repeat(text.length() - unindented.length()) + Printable.escaped(unindented));
      }
    };
  }

  private static String local(Instant time) {
    int offsetMillis = TimeZone.getDefault().getOffset(time.toEpochMilli());
    return TIME.format(time.atOffset(ZoneOffset.ofTotalSeconds(offsetMillis / 1000)));
  }

  static void showDetails() {
    System.setProperty(LEVEL, "debug");
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "warn");
  }

  static void showOnlyErrors() {
    System.getProperties().putIfAbsent(LEVEL, "error");
  }
}
