package evse2mqtt.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code ocpp} section. */
public final class OcppSettings {
  private enum Encoding {
    TEXT,
    HEX
  }

  private static final Kind<String> WORD =
      Kind.matching("up to 20 ASCII characters", "[ -~]{1,20}");

  private static final Setting<URI> URL =
      new Setting<>(
          "url",
          new Kind<>(
              "a URL such as wss://backend.example/ocpp (or ws) with no user name, password or"
                  + " query",
              OcppSettings::url,
              true),
          null,
          "The backend. The id is appended.");
  private static final Setting<String> ID =
      new Setting<>(
          "charge_point_id",
          Kind.matching("up to 48 letters, digits and _ - . * = + @", "(?!\\.)[\\w.*=+@-]{1,48}"),
          null,
          "As registered at the backend. It is also the user name.");
  private static final Setting<String> PASSWORD =
      new Setting<>("password", Kind.SECRET, null, "For basic authentication. Or `password_file`.");
  private static final Setting<Path> PASSWORD_FILE =
      new Setting<>("password_file", Kind.PATH, null, "A file that holds only the password.");
  private static final Setting<Encoding> ENCODING =
      new Setting<>(
          "password_encoding",
          Kind.choice(Encoding.class),
          "text",
          "With `hex`, the bytes that the password spells are sent.");
  private static final Setting<Path> CA_FILE =
      new Setting<>(
          "ca_file", Kind.PATH, null, "PEM certificates to trust in place of the system's.");
  private static final Setting<String> CONNECTORS =
      new Setting<>(
          "connectors",
          Kind.matching("an EVSE's name", "(?!(bridge|circuit|reply)$)" + Names.LEVEL),
          null,
          "A list, from connector 1 on. By default all of the bridge's; each keeps the number that"
              + " it first got.");
  private static final Setting<String> VENDOR =
      new Setting<>("vendor", WORD, "evse2mqtt", "For BootNotification.");
  private static final Setting<String> MODEL =
      new Setting<>("model", WORD, "evse2mqtt", "Likewise.");
  private static final Setting<String> FREE_ID_TAG =
      new Setting<>("free_id_tag", WORD, "free", "The idTag of a session that has no token.");
  private static final Setting<Instant> REPORT_SINCE =
      new Setting<>(
          "report_since",
          Kind.of("a time such as 2026-03-01T06:00:00Z", OcppSettings::time),
          null,
          "At a first start, also reports the finished sessions that began since then.");
  private static final Setting<String> MQTT_USERNAME =
      new Setting<>(
          "mqtt_username", Kind.TEXT, null, "Its own login at the broker, in place of `mqtt`'s.");
  private static final Setting<String> MQTT_PASSWORD =
      new Setting<>("mqtt_password", Kind.SECRET, null, "Or `mqtt_password_file`.");
  private static final Setting<Path> MQTT_PASSWORD_FILE =
      new Setting<>("mqtt_password_file", Kind.PATH, null, "A file that holds only that password.");

  public static final List<Setting<?>> ALL =
      List.of(
          URL,
          ID,
          PASSWORD,
          PASSWORD_FILE,
          ENCODING,
          CA_FILE,
          CONNECTORS,
          VENDOR,
          MODEL,
          FREE_ID_TAG,
          REPORT_SINCE,
          MQTT_USERNAME,
          MQTT_PASSWORD,
          MQTT_PASSWORD_FILE);

  private final Section ocpp;
  private final FileSettings files;

  /**
   * @param home what relative paths start from
   */
  OcppSettings(Section ocpp, Path home) {
    this.ocpp = ocpp;
    files = new FileSettings(ocpp, home);
  }

  /**
   * @param evses those of the same file, which may be none
   */
  OcppConfig read(MqttConfig mqtt, Path dataDir, List<EvseConfig> evses) throws ConfigException {
    ocpp.allowOnly(ALL);
    URI url = ocpp.get(URL);
    ocpp.note(URL.key(), url.toString(), false);
    String id = ocpp.get(ID);
    if (url.getPath().endsWith("/" + id)) {
      throw ocpp.error(
          URL.key(), "url ends in the charge_point_id, which is appended. Leave it out.");
    }
    if (!url.getScheme().equals("wss")) {
      files.refuse("has no effect without TLS. Use a wss:// url.", CA_FILE);
    }
    return new OcppConfig(
        url,
        id,
        authorization(id),
        ocpp.has(CA_FILE.key()) ? files.load(CA_FILE, Tls::trusting) : null,
        ocpp.get(VENDOR),
        ocpp.get(MODEL),
        connectors(evses.stream().map(EvseConfig::name).toList()),
        ocpp.get(FREE_ID_TAG),
        ocpp.find(REPORT_SINCE).orElse(null),
        login(mqtt),
        dataDir.resolve("ocpp").resolve(id));
  }

  private @Nullable Secret authorization(String id) throws ConfigException {
    Secret password = files.secret(PASSWORD, PASSWORD_FILE);
    if (password == null) {
      files.refuse("has no effect without a password.", ENCODING);
      return null;
    }
    boolean hex = ocpp.get(ENCODING) == Encoding.HEX;
    if (hex && !password.reveal().matches("(\\p{XDigit}{2})++")) {
      throw ocpp.error(ENCODING.key(), "the password is not pairs of hex digits. Check it.");
    }
    byte[] user = (id + ":").getBytes(UTF_8);
    byte[] key =
        hex ? HexFormat.of().parseHex(password.reveal()) : password.reveal().getBytes(UTF_8);
    byte[] both = ByteBuffer.allocate(user.length + key.length).put(user).put(key).array();
    return new Secret("Basic " + Base64.getEncoder().encodeToString(both));
  }

  private List<String> connectors(List<String> evses) throws ConfigException {
    List<String> names = ocpp.list(CONNECTORS);
    if (names.isEmpty() && ocpp.has(CONNECTORS.key())) {
      throw ocpp.error(
          CONNECTORS.key(), "connectors is empty. Name an EVSE, or remove it for all.");
    }
    for (String name : names) {
      if (Collections.frequency(names, name) > 1) {
        throw ocpp.error(CONNECTORS.key(), name + " is in connectors twice. Keep one.");
      }
      if (!evses.isEmpty() && !evses.contains(name)) {
        throw ocpp.error(
            CONNECTORS.key(), name + " is no EVSE here. Use " + Kind.oneOf(evses) + ".");
      }
    }
    return names;
  }

  private MqttConfig login(MqttConfig mqtt) throws ConfigException {
    if (mqtt.embedded()) {
      files.refuse("needs mqtt.url: the embedded broker has no login.", MQTT_USERNAME);
    }
    if (!ocpp.has(MQTT_USERNAME.key())) {
      files.refuse("needs mqtt_username.", MQTT_PASSWORD, MQTT_PASSWORD_FILE);
      return mqtt;
    }
    return new MqttConfig(
        mqtt.url(),
        false,
        mqtt.baseTopic(),
        ocpp.get(MQTT_USERNAME),
        files.secret(MQTT_PASSWORD, MQTT_PASSWORD_FILE),
        mqtt.tls());
  }

  private static URI url(String text) {
    Matcher parts =
        Pattern.compile("(?i)(?=.{1,500}$)(wss?)(://[^/@?#]+(?:/[^?#]*?)??)/*+").matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException();
    }
    URI url = URI.create(parts.group(1).toLowerCase(Locale.ROOT) + parts.group(2));
    if (url.getHost() == null || url.getPort() == 0 || url.getPort() > 0xFFFF) {
      throw new IllegalArgumentException();
    }
    return url;
  }

  private static Instant time(String text) {
    try {
      return OffsetDateTime.parse(text.replace(' ', 'T')).toInstant();
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
