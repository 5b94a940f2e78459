package evse2mqtt.integration.ocpp.point;

import evse2mqtt.integration.ocpp.json.Compose;
import evse2mqtt.integration.ocpp.smart.Profile;
import evse2mqtt.integration.ocpp.smart.Profiles;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The configuration keys. */
enum Key {
  ALLOW_OFFLINE_TX_FOR_UNKNOWN_ID("false", Key::isFlag),
  AUTHORIZE_REMOTE_TX_REQUESTS("false", Key::isFlag),
  CLOCK_ALIGNED_DATA_INTERVAL("0", between(0, 86_400)),
  CONNECTION_TIME_OUT("60", between(1, 86_400)),
  CONNECTOR_PHASE_ROTATION("0.Unknown", Key::isRotation),
  GET_CONFIGURATION_MAX_KEYS(100),
  HEARTBEAT_INTERVAL("300", between(0, Integer.MAX_VALUE)),
  LOCAL_AUTHORIZE_OFFLINE("true", Key::isFlag),
  LOCAL_PRE_AUTHORIZE("false", Key::isFlag),
  METER_VALUES_ALIGNED_DATA("Energy.Active.Import.Register", Measurand::isList),
  METER_VALUES_ALIGNED_DATA_MAX_LENGTH(Measurand.MAX_LISTED),
  METER_VALUES_SAMPLED_DATA("Energy.Active.Import.Register,Power.Active.Import", Measurand::isList),
  METER_VALUES_SAMPLED_DATA_MAX_LENGTH(Measurand.MAX_LISTED),
  METER_VALUE_SAMPLE_INTERVAL("60", between(0, 86_400)),
  NUMBER_OF_CONNECTORS(0),
  RESET_RETRIES("1", between(0, 10)),
  SECURITY_PROFILE(0),
  STOP_TRANSACTION_ON_E_V_SIDE_DISCONNECT("true", "true"::equalsIgnoreCase),
  STOP_TRANSACTION_ON_INVALID_ID("true", Key::isFlag),
  STOP_TXN_ALIGNED_DATA("", Measurand::isList),
  STOP_TXN_ALIGNED_DATA_MAX_LENGTH(Measurand.MAX_LISTED),
  STOP_TXN_SAMPLED_DATA("", Measurand::isList),
  STOP_TXN_SAMPLED_DATA_MAX_LENGTH(Measurand.MAX_LISTED),
  SUPPORTED_FEATURE_PROFILES("Core,LocalAuthListManagement,SmartCharging,RemoteTrigger"),
  TRANSACTION_MESSAGE_ATTEMPTS("3", between(1, 1000)),
  TRANSACTION_MESSAGE_RETRY_INTERVAL("60", between(0, 86_400)),
  UNLOCK_CONNECTOR_ON_E_V_SIDE_DISCONNECT("true", "true"::equalsIgnoreCase),
  WEB_SOCKET_PING_INTERVAL("30", between(0, 86_400)),
  LOCAL_AUTH_LIST_ENABLED("true", Key::isFlag),
  LOCAL_AUTH_LIST_MAX_LENGTH(LocalList.MAX_LENGTH),
  SEND_LOCAL_LIST_MAX_LENGTH(LocalList.MAX_UPDATE),
  CHARGE_PROFILE_MAX_STACK_LEVEL(Profile.MAX_STACK_LEVEL),
  CHARGING_SCHEDULE_ALLOWED_CHARGING_RATE_UNIT("Current,Power"),
  CHARGING_SCHEDULE_MAX_PERIODS(Profile.MAX_PERIODS),
  CONNECTOR_SWITCH3TO1_PHASE_SUPPORTED("false"),
  MAX_CHARGING_PROFILES_INSTALLED(Profiles.MAX_INSTALLED);

  private final String byDefault;

  @SuppressWarnings("ImmutableEnumChecker") // None of them has state.
  private final @Nullable Predicate<String> valid;

  Key(Object readOnly) {
    this(readOnly.toString(), null);
  }

  Key(String byDefault, @Nullable Predicate<String> valid) {
    this.byDefault = byDefault;
    this.valid = valid;
  }

  /** Letter case does not count. */
  static Optional<Key> named(String name) {
    return Stream.of(values()).filter(key -> Compose.word(key).equalsIgnoreCase(name)).findFirst();
  }

  String byDefault() {
    return byDefault;
  }

  boolean isReadOnly() {
    return valid == null;
  }

  boolean accepts(String value) {
    return valid != null && valid.test(value);
  }

  private static boolean isFlag(String value) {
    return value.matches("(?i)true|false");
  }

  private static Predicate<String> between(long least, long most) {
    return value ->
        value.matches("\\d{1,10}")
            && Long.parseLong(value) >= least
            && Long.parseLong(value) <= most;
  }

  private static boolean isRotation(String value) {
    String one = "(?i)(\\d{1,3}\\.)?(NotApplicable|Unknown|RST|RTS|SRT|STR|TRS|TSR)";
    return Stream.of(value.split(",", -1)).allMatch(item -> item.strip().matches(one));
  }
}
