package evse2mqtt.cli;

import evse2mqtt.config.BrokerUrl;
import evse2mqtt.config.MqttConfig;
import evse2mqtt.config.Names;
import evse2mqtt.config.Secret;
import evse2mqtt.config.Tls;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the tools find the broker: from a bridge's configuration, from flags, or from both. */
final class BrokerOptions {
  @Option(
      names = "--broker",
      paramLabel = "URL",
      description = "mqtt, mqtts, ws or wss. Default: mqtt://127.0.0.1:1883")
  private @Nullable String url;

  @Option(
      names = "--base-topic",
      paramLabel = "TOPIC",
      description = "The bridge's base topic, if not evse2mqtt.")
  private @Nullable String baseTopic;

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description = "Takes the broker's settings from this configuration.")
  private @Nullable Path configFile;

  @Option(names = "--username", paramLabel = "NAME", description = "For the broker.")
  private @Nullable String username;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "Or set " + MqttConfig.PASSWORD_VARIABLE + ".")
  private @Nullable Path passwordFile;

  @Option(
      names = "--ca-file",
      paramLabel = "PEM",
      description = "Certificates to trust in place of the system's.")
  private @Nullable Path caFile;

  @Option(names = "--cert-file", paramLabel = "PEM", description = "A client certificate.")
  private @Nullable Path certFile;

  @Option(names = "--key-file", paramLabel = "PEM", description = "Its private key.")
  private @Nullable Path keyFile;

  boolean namesBroker() {
    return url != null || configFile != null;
  }

  boolean namesBaseTopic() {
    return baseTopic != null || configFile != null;
  }

  /** Null if there is none, or if any option beside it speaks of a broker. */
  @Nullable Path onlyConfigFile() {
    return Stream.of(url, baseTopic, username, passwordFile, caFile, certFile, keyFile)
            .allMatch(Objects::isNull)
        ? configFile
        : null;
  }

  MqttConfig read() throws ConfigException {
    MqttConfig given =
        configFile == null ? defaults() : ConfigOption.readForClient(configFile).mqtt();
    BrokerUrl broker = url == null ? given.url() : parse("--broker", BrokerUrl.KIND, url);
    if ((certFile == null) != (keyFile == null)) {
      throw new ConfigException("--cert-file and --key-file go together. Give both.");
    }
    if ((caFile != null || certFile != null) && !broker.scheme().isTls()) {
      throw new ConfigException(
          "Certificates have no effect without TLS. Give --broker an mqtts:// or wss:// URL.");
    }
    return new MqttConfig(
        broker,
        false,
        baseTopic == null ? given.baseTopic() : parse("--base-topic", Names.BASE_TOPIC, baseTopic),
        username == null ? given.username() : username,
        passwordFile == null ? given.password() : Secret.read(passwordFile),
        new Tls(
            caFile == null ? given.tls().trust() : Tls.trusting(caFile),
            certFile == null || keyFile == null
                ? given.tls().identity()
                : Tls.identity(certFile, keyFile)));
  }

  private static MqttConfig defaults() {
    return new MqttConfig(
        BrokerUrl.loopback(BrokerUrl.DEFAULT_PORT),
        false,
        MqttConfig.DEFAULT_BASE_TOPIC,
        null,
        Secret.fromEnvironment(System.getenv()),
        Tls.SYSTEM);
  }

  private static <T> T parse(String flag, Kind<T> kind, String text) throws ConfigException {
    try {
      return kind.parse().apply(text);
    } catch (IllegalArgumentException e) {
      throw new ConfigException(flag + " must be " + kind.expected() + ".");
    }
  }
}
