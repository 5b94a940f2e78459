package evse2mqtt.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * The OCPP charge point's settings.
 *
 * @param url the backend's, without the id
 * @param authorization the value of that HTTP header; null without a password
 * @param trust null for the system's certificate authorities
 * @param connectors EVSEs by number; empty to take them from the bridge
 * @param mqtt with its own login, if it has one
 * @param directory where it keeps what outlasts a restart
 */
public record OcppConfig(
    URI url,
    String id,
    @Nullable Secret authorization,
    @Nullable TrustManagerFactory trust,
    String vendor,
    String model,
    List<String> connectors,
    String freeIdTag,
    @Nullable Instant reportSince,
    MqttConfig mqtt,
    Path directory) {
  /** OCPP-J puts the id after the path. */
  public URI endpoint() {
    return URI.create(url + "/" + URLEncoder.encode(id, UTF_8));
  }

  public boolean isTls() {
    return url.getScheme().equals("wss");
  }

  public int securityProfile() {
    if (authorization == null) {
      return 0;
    }
    return isTls() ? 2 : 1;
  }
}
