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
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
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

  private static final Duration LEAST_WAIT_IN_OUTAGE = Duration.ofMinutes(1);

  /** TransactionMessageAttempts and TransactionMessageRetryInterval. */
  public record Retries(int attempts, Duration interval) {}

  private record Due(Instant at, Supplier<Call> call) {}

  /**
   * @param answersBefore how many calls the backend had answered when the first attempt failed
   */
  private record Failures(int count, long answersBefore) {}

  private final Journal journal;
  private final Readings readings;
  private final Supplier<Retries> retries;
  private final BiConsumer<Transaction, Fields> started;
  private final LongSupplier answers;
  private final Supplier<Moment> clock;
  private final Map<Transaction, Moment> postponed = new HashMap<>();

  /** By transaction or reading. */
  private final Map<Object, Failures> failures = new HashMap<>();

  private @Nullable Moment retryAt;

  /** The last was given up. Were each tried in full, they would pile up in front of the stop. */
  private boolean readingsRefused;

  /**
   * @param started gets the backend's answer to a StartTransaction
   * @param answers counts the calls of any kind that the backend has answered without an error
   */
  public Delivery(
      Journal journal,
      Readings readings,
      Supplier<Retries> retries,
      BiConsumer<Transaction, Fields> started,
      LongSupplier answers,
      Supplier<Moment> clock) {
    this.journal = journal;
    this.readings = readings;
    this.retries = retries;
    this.started = started;
    this.answers = answers;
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

    JsonObject payload =
        object(
            "connectorId", reading.connector(),
            "transactionId", transactionId,
            "meterValue", List.of(reading.value()));
    return new Due(
        reading.at(),
        () ->
            call(
                "MeterValues",
                payload,
                reading,
                answer -> drop(reading, false),
                () -> drop(reading, true)));
  }

  private void drop(Reading reading, boolean refused) {
    readingsRefused = refused;
    failures.remove(reading);
    readings.removeIf(reading::equals);
  }

  private Call start(Transaction transaction) {
    return call(
        "StartTransaction",
        transaction.start(),
        transaction,
        answer -> {
          if (transaction.id() == null) {
            // First, since a refusal may come without a usable id.
            started.accept(transaction, answer);
            int id = answer.integer("transactionId");
            transaction.numbered(id);
            LOG.info("{} is transaction {}.", transaction.session().id(), id);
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
    Failures before = failures.getOrDefault(subject, new Failures(0, answers.getAsLong()));
    int attempts = before.count + 1;
    failures.put(subject, new Failures(attempts, before.answersBefore));
    Retries allowed = retries.get();
    boolean spent = attempts >= allowed.attempts();
    boolean takesOthers = answers.getAsLong() > before.answersBefore;
    if ((spent && takesOthers) || (readingsRefused && subject instanceof Reading)) {
      giveUp.run();
    } else if (spent) {
      // A backend that fails at everything is out, and has nothing against this message.
      retryAt =
          clock.get().plus(Collections.max(List.of(allowed.interval(), LEAST_WAIT_IN_OUTAGE)));
    } else {
      retryAt = clock.get().plus(allowed.interval().multipliedBy(attempts));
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
