package evse2mqtt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.config.yaml.Printable;
import java.io.OutputStream;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Our own log. Its level is read when the first logger is made, so set it before that. */
final class Logs {
  private static final String LEVEL = "org.slf4j.simpleLogger.log.evse2mqtt";

  private Logs() {}

  /**
   * A stream for the logger, which prints each record and each line of a stack trace with one call.
   * Whatever a record quotes, it stays one line.
   */
  static PrintStream unforgeable(OutputStream target) {
    return new PrintStream(target, true, UTF_8) {
      @Override
      public void println(@Nullable String line) {
        String text = String.valueOf(line);
        String unindented = text.replaceFirst("^\t+", "");
        super.println(
            "\t".repeat(text.length() - unindented.length()) + Printable.escaped(unindented));
      }

      @Override
      public void println(@Nullable Object line) {
        println(String.valueOf(line));
      }
    };
  }

  static void showDetails() {
    System.setProperty(LEVEL, "debug");
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "warn");
  }

  static void showOnlyErrors() {
    System.getProperties().putIfAbsent(LEVEL, "error");
  }
}
