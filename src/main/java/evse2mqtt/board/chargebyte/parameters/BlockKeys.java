package evse2mqtt.board.chargebyte.parameters;

/** The keys of the vendor's YAML. */
final class BlockKeys {
  static final String VERSION = "version";
  static final String PT1000S = "pt1000s";
  static final String ABORT_TEMPERATURE = "abort-temperature";
  static final String RESISTANCE_OFFSET = "resistance-offset";
  static final String CONTACTORS = "contactors";
  static final String TYPE = "type";
  static final String CLOSE_TIME = "close-time";
  static final String OPEN_TIME = "open-time";
  static final String ESTOPS = "estops";
  static final String RCM = "rcm";
  static final String FAULT_POLARITY = "fault-polarity";
  static final String TEST_POLARITY = "test-polarity";
  static final String TRIGGER_TIME = "test-trigger-time";
  static final String TRIPPED_TIME = "test-check-tripped-time";
  static final String NORMAL_TIME = "test-check-normal-time";

  private BlockKeys() {}
}
