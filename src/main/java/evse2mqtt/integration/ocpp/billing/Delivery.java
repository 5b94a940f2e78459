package evse2mqtt.integration.ocpp.billing;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Moment;
import evse2mqtt.integration.ocpp.billing.Readings.Reading;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.rpc.Call;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses the next transaction message. Those of one EVSE keep their order, and between EVSEs the
 * older goes first. Each stays until the backend has confirmed it.
 */
public final class Delivery {
  private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);

  /** OCPP would have a start or stop discarded after its last attempt. We only let others pass. */
  private static final Duration POSTPONED_FOR = Duration.ofHours(1);

  /** TransactionMessageAttempts and TransactionMessageRetryInterval. */
  public record Retries(int attempts, Duration interval) {}

  private record Due(Instant at, Supplier<Call> call) {}

  private final Journal journal;
  private final Readings readings;
  private final Supplier<Retries> retries;
  private final BiConsumer<Transaction, Fields> started;
  private final Supplier<Moment> clock;
  private final Map<Transaction, Moment> postponed = new HashMap<>();

  /** By transaction or reading. */
  private final Map<Object, Integer> failures = new HashMap<>();

  private @Nullable Moment retryAt;

  /**
   * @param started gets the backend's answer to a StartTransaction
   */
  public Delivery(
      Journal journal,
      Readings readings,
      Supplier<Retries> retries,
      BiConsumer<Transaction, Fields> started,
      Supplier<Moment> clock) {
    this.journal = journal;
    this.readings = readings;
    this.retries = retries;
    this.started = started;
    this.clock = clock;
  }

  /** The two files are not written together, so readings can outlast their transaction. */
  public void dropOrphans() {
    Set<Long> keys = journal.all().stream().map(Transaction::key).collect(Collectors.toSet());
    readings.removeIf(r -> r.transaction() != null && !keys.contains(r.transaction()));
  }

  public @Nullable Call next() {
    if (retryAt != null && retryAt.isAfter(clock.get())) {
      return null;
    }
    return due().map(due -> due.call.get()).orElse(null);
  }

  public boolean isDone() {
    return due().isEmpty();
  }

  private Optional<Due> due() {
    var heads = new ArrayList<Due>();
    var seen = new HashSet<String>();
    for (Transaction transaction : journal.all()) {
      boolean waits = !clock.get().isAtLeast(POSTPONED_FOR, postponed.get(transaction));
      if (!waits && seen.add(transaction.evse())) {
        head(transaction).ifPresent(heads::add);
      }
    }
    readings.first(null).map(reading -> due(reading, null)).ifPresent(heads::add);
    return heads.stream().min(Comparator.comparing(Due::at));
  }

  private Optional<Due> head(Transaction transaction) {
    if (transaction.id() == null) {
      return Optional.of(new Due(transaction.startedAt(), () -> start(transaction)));
    }
    Optional<Due> reading = readings.first(transaction.key()).map(r -> due(r, transaction.id()));
    return reading.isPresent() || !transaction.session().hasEnded()
        ? reading
        : Optional.of(new Due(transaction.endedAt(), () -> stop(transaction)));
  }

  private Due due(Reading reading, @Nullable Integer transactionId) {
    Runnable drop = () -> readings.removeIf(reading::equals);
    JsonObject payload =
        object(
            "connectorId", reading.connector(),
            "transactionId", transactionId,
            "meterValue", List.of(reading.value()));
    Runnable giveUp =
        () -> {
          failures.remove(reading);
          drop.run();
        };
    return new Due(
        reading.at(), () -> call("MeterValues", payload, reading, answer -> drop.run(), giveUp));
  }

  private Call start(Transaction transaction) {
    return call(
        "StartTransaction",
        transaction.start(),
        transaction,
        answer -> {
          int id = answer.integer("transactionId");
          if (transaction.id() == null) {
            transaction.numbered(id);
            LOG.info("{} is transaction {}.", transaction.session().id(), id);
            started.accept(transaction, answer);
          }
        },
        () -> postpone(transaction));
  }

  private Call stop(Transaction transaction) {
    return call(
        "StopTransaction",
        transaction.stop(),
        transaction,
        answer -> {
          journal.remove(transaction);
          LOG.info("The backend has the end of {}.", transaction.session().id());
        },
        () -> postpone(transaction));
  }

  private Call call(
      String action, JsonObject payload, Object subject, Consumer<Fields> done, Runnable giveUp) {
    return new Call(
        action,
        payload,
        answer -> {
          done.accept(answer);
          failures.remove(subject);
          postponed.keySet().removeIf(subject::equals);
          retryAt = null;
        },
        failure -> {
          // A lost connection is not the backend's failure to process it.
          if (failure != Call.Failure.DISCONNECTED) {
            failed(subject, giveUp);
          }
        },
        true);
  }

  private void failed(Object subject, Runnable giveUp) {
    int attempts = failures.merge(subject, 1, Integer::sum);
    if (attempts < retries.get().attempts()) {
      retryAt = clock.get().plus(retries.get().interval().multipliedBy(attempts));
    } else {
      giveUp.run();
    }
  }

  private void postpone(Transaction transaction) {
    String id = transaction.session().id();
    boolean crowdsOutOthers = journal.isFull() && postponed.size() > journal.all().size() / 2;
    if (crowdsOutOthers && transaction.session().hasEnded()) {
      LOG.error("The backend keeps refusing {}, and there is no room. It is not billed.", id);
      journal.remove(transaction);
      failures.remove(transaction);
      postponed.remove(transaction);
      dropOrphans();
    } else {
      LOG.error("The backend keeps refusing {}. It is kept, and tried again in an hour.", id);
      postponed.put(transaction, clock.get());
    }
  }
}
