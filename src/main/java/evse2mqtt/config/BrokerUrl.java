package evse2mqtt.config;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.config.yaml.Kind;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A broker's address.
 *
 * @param path for WebSocket, without its leading slash
 */
public record BrokerUrl(Scheme scheme, String host, int port, String path) {
  public static final int DEFAULT_PORT = 1883;
  private static final String EXPECTED =
      "a URL such as mqtt://localhost:1883 (or mqtts, ws, wss) with no user name or password in it";

  public static final Kind<BrokerUrl> KIND = new Kind<>(EXPECTED, BrokerUrl::parse, true);

  public enum Scheme {
    MQTT(DEFAULT_PORT),
    MQTTS(8883),
    WS(80),
    WSS(443);

    private final int defaultPort;

    Scheme(int defaultPort) {
      this.defaultPort = defaultPort;
    }

    public boolean isTls() {
      return this == MQTTS || this == WSS;
    }

    public boolean isWebSocket() {
      return this == WS || this == WSS;
    }
  }

  public static BrokerUrl loopback(int port) {
    return new BrokerUrl(Scheme.MQTT, "127.0.0.1", port, "");
  }

  /**
   * @throws IllegalArgumentException without the text, which may hold a password
   */
  public static BrokerUrl parse(String text) {
    Matcher url =
        Pattern.compile(
                "(?i)(mqtts?|wss?)://([\\w.-]+|\\[[\\da-f:]+])(?::(\\d{1,5}))?(?:/([\\w./~-]*))?")
            .matcher(text);
    if (!url.matches()) {
      throw new IllegalArgumentException(EXPECTED);
    }
    var scheme = Scheme.valueOf(url.group(1).toUpperCase(Locale.ROOT));
    int port = url.group(3) == null ? scheme.defaultPort : Integer.parseInt(url.group(3));
    String path = requireNonNullElse(url.group(4), "");
    if (port < 1 || port > 0xFFFF || (!scheme.isWebSocket() && !path.isEmpty())) {
      throw new IllegalArgumentException(EXPECTED);
    }
    return new BrokerUrl(scheme, url.group(2), port, path);
  }

  @Override
  public String toString() {
    return scheme.name().toLowerCase(Locale.ROOT)
        + "://"
        + host
        + ":"
        + port
        + (path.isEmpty() ? "" : "/" + path);
  }
}
