package evse2mqtt.integration.ocpp.smart;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Profiles in their order of precedence. The first that applies at a time prevails.
 *
 * @param began what relative profiles count from
 */
public record Stack(List<Profile> profiles, Instant began) {
  /** Null for no limit. */
  public @Nullable Rate at(Instant time) {
    for (Profile profile : profiles) {
      Rate rate = profile.at(time, began);
      if (rate != null) {
        return rate;
      }
    }
    return null;
  }

  Stream<Instant> nextChanges(Instant time) {
    return profiles.stream().flatMap(profile -> profile.nextChange(time, began).stream());
  }
}
