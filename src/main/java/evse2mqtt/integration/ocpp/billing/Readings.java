package evse2mqtt.integration.ocpp.billing;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Moment;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Stored;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The meter values that the backend has not confirmed. They are not what is billed, so they are
 * thinned when they pile up, and reach the disk only if they have to wait.
 */
public final class Readings extends Stored {
  private static final int MAX_CHARACTERS = 200_000;
  private static final Duration SAVED_AFTER = Duration.ofSeconds(5);

  /**
   * @param transaction our own key; null outside of one
   * @param value as OCPP's MeterValue
   */
  record Reading(
      int connector, @Nullable Long transaction, Instant at, JsonObject value, int length) {
    Reading(int connector, @Nullable Long transaction, JsonObject value) {
      this(
          connector,
          transaction,
          new Fields(value).time("timestamp"),
          value,
          value.toString().length());
    }
  }

  private final Supplier<Moment> clock;
  private List<Reading> waiting = new ArrayList<>();
  private @Nullable Moment changedAt;
  private boolean anyOnDisk;

  public Readings(Supplier<Moment> clock) {
    super("readings");
    this.clock = clock;
  }

  public void add(int connector, @Nullable Transaction during, JsonObject value) {
    Long key = during == null ? null : during.key();
    waiting.add(new Reading(connector, key, value));
    if (waiting.stream().mapToInt(Reading::length).sum() > MAX_CHARACTERS) {
      var kept = new HashSet<Reading>();
      waiting.stream()
          .collect(Collectors.groupingBy(Reading::connector))
          .values()
          .forEach(ofConnector -> kept.addAll(thinned(ofConnector)));
      waiting.retainAll(kept);
    }
    noteChange();
  }

  /** Every other one, and always the last. */
  static <T> List<T> thinned(List<T> all) {
    return IntStream.range(0, all.size())
        .filter(i -> i % 2 == 0 || i == all.size() - 1)
        .mapToObj(all::get)
        .toList();
  }

  Optional<Reading> first(@Nullable Long transaction) {
    return waiting.stream().filter(r -> Objects.equals(r.transaction, transaction)).findFirst();
  }

  void removeIf(Predicate<Reading> which) {
    if (waiting.removeIf(which)) {
      noteChange();
    }
  }

  private void noteChange() {
    changedAt = isChanged() ? changedAt : clock.get();
    if (waiting.isEmpty() && !anyOnDisk) {
      markSaved();
    } else {
      markChanged();
    }
  }

  @Override
  public boolean isDue() {
    return isChanged() && clock.get().isAtLeast(SAVED_AFTER, changedAt);
  }

  @Override
  public JsonObject json() {
    anyOnDisk = !waiting.isEmpty();
    return object("readings", waiting.stream().map(Readings::json).toList());
  }

  private static JsonObject json(Reading reading) {
    return object(
        "connector", reading.connector,
        "transaction", reading.transaction,
        "value", reading.value);
  }

  @Override
  public void restore(Fields json) {
    waiting =
        new ArrayList<>(
            json.objects(
                "readings",
                stored ->
                    new Reading(
                        stored.integer("connector"),
                        stored.optional("transaction", Fields::whole),
                        stored.fields("value").json())));
    anyOnDisk = !waiting.isEmpty();
  }
}
