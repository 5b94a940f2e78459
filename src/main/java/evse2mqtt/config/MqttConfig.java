package evse2mqtt.config;

import org.jspecify.annotations.Nullable;

/**
 * How to reach the broker, and where on it the topic tree is.
 *
 * @param embedded whether the bridge runs that broker itself
 */
public record MqttConfig(
    BrokerUrl url,
    boolean embedded,
    String baseTopic,
    @Nullable String username,
    @Nullable Secret password,
    Tls tls) {

  public static final String DEFAULT_BASE_TOPIC = "evse2mqtt";
  public static final String PASSWORD_VARIABLE = "EVSE2MQTT_MQTT_PASSWORD";

  public static MqttConfig forEmbeddedBroker(int port, String baseTopic) {
    return new MqttConfig(BrokerUrl.loopback(port), true, baseTopic, null, null, Tls.SYSTEM);
  }
}
