package evse2mqtt.config;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code mqtt} section. */
public final class MqttSettings {
  private static final Setting<BrokerUrl> URL =
      new Setting<>(
          "url",
          BrokerUrl.KIND,
          null,
          "The broker. Without one, the bridge runs its own on loopback, with no password.");
  private static final Setting<Integer> EMBEDDED_PORT =
      new Setting<>(
          "embedded_port", Kind.whole(1, 0xFFFF), "1883", "The port of that embedded broker.");
  private static final Setting<String> BASE_TOPIC =
      new Setting<>(
          "base_topic",
          Names.BASE_TOPIC,
          MqttConfig.DEFAULT_BASE_TOPIC,
          "One per bridge on a broker.");
  private static final Setting<String> USERNAME =
      new Setting<>("username", Kind.TEXT, null, "For the broker.");
  private static final Setting<String> PASSWORD =
      new Setting<>(
          "password",
          Kind.SECRET,
          null,
          "Or `password_file`. With neither, `" + MqttConfig.PASSWORD_VARIABLE + "` is read.");
  private static final Setting<Path> PASSWORD_FILE =
      new Setting<>("password_file", Kind.PATH, null, "A file that holds only the password.");
  private static final Setting<Path> CA_FILE =
      new Setting<>(
          "ca_file", Kind.PATH, null, "PEM certificates to trust in place of the system's.");
  private static final Setting<Path> CERT_FILE =
      new Setting<>("cert_file", Kind.PATH, null, "The PEM client certificate, with its chain.");
  private static final Setting<Path> KEY_FILE =
      new Setting<>("key_file", Kind.PATH, null, "Its PEM private key, unencrypted.");

  static final List<Setting<?>> LOGIN =
      List.of(USERNAME, PASSWORD, PASSWORD_FILE, CA_FILE, CERT_FILE, KEY_FILE);

  public static final List<Setting<?>> ALL =
      Stream.concat(Stream.of(URL, EMBEDDED_PORT, BASE_TOPIC), LOGIN.stream()).toList();

  private final Section mqtt;
  private final FileSettings files;

  /**
   * @param home what relative paths start from
   */
  MqttSettings(Section mqtt, Path home) {
    this.mqtt = mqtt;
    files = new FileSettings(mqtt, home);
  }

  MqttConfig read(Map<String, String> environment) throws ConfigException {
    mqtt.allowOnly(ALL);
    String baseTopic = mqtt.get(BASE_TOPIC);
    Optional<BrokerUrl> url = mqtt.find(URL);
    if (url.isEmpty()) {
      refuseLogin("needs a url: the embedded broker has no login and no TLS.");
      return MqttConfig.forEmbeddedBroker(mqtt.get(EMBEDDED_PORT), baseTopic);
    }
    files.refuse("is for the embedded broker. Remove it, or the url.", EMBEDDED_PORT);
    return broker(url.get(), baseTopic, environment);
  }

  /**
   * For a section that may name a second broker; null if it does not. The password in the
   * environment is the first broker's, and is never shown to another.
   */
  @Nullable MqttConfig readOtherBroker() throws ConfigException {
    Optional<BrokerUrl> url = mqtt.find(URL);
    if (url.isEmpty()) {
      refuseLogin("needs a url. Without one, the connection under mqtt is used.");
      return null;
    }
    return broker(url.get(), MqttConfig.DEFAULT_BASE_TOPIC, Map.of());
  }

  private void refuseLogin(String why) throws ConfigException {
    files.refuse(why, LOGIN.toArray(Setting<?>[]::new));
  }

  private MqttConfig broker(BrokerUrl url, String baseTopic, Map<String, String> environment)
      throws ConfigException {
    mqtt.note(URL.key(), url.toString(), false);
    if (!url.scheme().isTls()) {
      files.refuse(
          "has no effect without TLS. Use an mqtts:// or wss:// url.",
          CA_FILE,
          CERT_FILE,
          KEY_FILE);
    }
    return new MqttConfig(
        url, false, baseTopic, mqtt.find(USERNAME).orElse(null), password(environment), tls());
  }

  private @Nullable Secret password(Map<String, String> environment) throws ConfigException {
    Secret given = files.secret(PASSWORD, PASSWORD_FILE);
    if (given != null) {
      return given;
    }
    Secret secret = Secret.fromEnvironment(environment);
    if (secret != null) {
      mqtt.note(PASSWORD.key(), "(hidden)  # from " + MqttConfig.PASSWORD_VARIABLE, false);
    }
    return secret;
  }

  private Tls tls() throws ConfigException {
    var trust = mqtt.has(CA_FILE.key()) ? files.load(CA_FILE, Tls::trusting) : null;
    if (!mqtt.has(CERT_FILE.key()) && !mqtt.has(KEY_FILE.key())) {
      return new Tls(trust, null);
    }
    Path keyFile = files.home().resolve(mqtt.get(KEY_FILE));
    return new Tls(trust, files.load(CERT_FILE, certFile -> Tls.identity(certFile, keyFile)));
  }
}
