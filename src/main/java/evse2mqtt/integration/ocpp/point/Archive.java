package evse2mqtt.integration.ocpp.point;

import evse2mqtt.charging.Moment;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Stored;
import evse2mqtt.store.Documents;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes what has changed. A disk that fails stops nothing; it is tried again. */
final class Archive {
  private static final Logger LOG = LoggerFactory.getLogger(Archive.class);
  private static final Duration RETRY_AFTER = Duration.ofSeconds(5);

  private final Documents documents;
  private final List<Stored> parts;
  private final Supplier<Moment> clock;
  private @Nullable Moment failedAt;

  Archive(Documents documents, List<Stored> parts, Supplier<Moment> clock) {
    this.documents = documents;
    this.parts = parts;
    this.clock = clock;
  }

  void load() throws IOException {
    for (Stored part : parts) {
      documents.read(part.name(), json -> part.restore(new Fields(json)));
    }
  }

  void saveWhatIsDue() {
    if (clock.get().isAtLeast(RETRY_AFTER, failedAt)) {
      save(Stored::isDue);
    }
  }

  /** False if something could not be written. */
  boolean saveAll() {
    save(Stored::isChanged);
    return parts.stream().noneMatch(Stored::isChanged);
  }

  private void save(Predicate<Stored> which) {
    try {
      for (Stored part : parts) {
        if (which.test(part)) {
          documents.write(part.name(), part.json());
          part.markSaved();
        }
      }
      if (failedAt != null) {
        LOG.info("Saving works again.");
      }
      failedAt = null;
    } catch (IOException e) {
      if (failedAt == null) {
        LOG.error("{} Work goes on, but a restart would repeat transactions.", e.getMessage());
      }
      failedAt = clock.get();
    }
  }
}
