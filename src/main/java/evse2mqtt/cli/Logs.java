package evse2mqtt.cli;

/** The level of our own log. It is read when the first logger is made, so set it before that. */
final class Logs {
  private static final String LEVEL = "org.slf4j.simpleLogger.log.evse2mqtt";

  private Logs() {}

  static void showDetails() {
    System.setProperty(LEVEL, "debug");
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "warn");
  }

  static void showOnlyErrors() {
    System.getProperties().putIfAbsent(LEVEL, "error");
  }
}
