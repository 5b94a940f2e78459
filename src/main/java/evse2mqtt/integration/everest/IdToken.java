package evse2mqtt.integration.everest;

import evse2mqtt.config.yaml.Printable;
import org.jspecify.annotations.Nullable;

/** EVerest's tokens can have 255 characters, but whoever reads our sessions counts on 64. */
public final class IdToken {
  private static final int MAX_CHARACTERS = 64;

  private IdToken() {}

  /** As a session shows it; null if there is none. */
  public static @Nullable String fitted(@Nullable String token) {
    if (token == null || token.isBlank()) {
      return null;
    }
    int kept = token.length() <= MAX_CHARACTERS ? MAX_CHARACTERS : MAX_CHARACTERS - "...".length();
    return Printable.of(token, kept);
  }
}
