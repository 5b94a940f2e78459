package evse2mqtt.integration.ocpp.point;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.rpc.Call;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** TriggerMessage. What it asks for is sent even while the registration is pending. */
final class Triggers {
  private static final int MAX_WAITING = 100;

  private final Station station;
  private final Registration registration;
  private final Statuses statuses;
  private final Metering metering;

  /** Each is made when its turn comes, so that it does not undo newer news. */
  private final Deque<Supplier<Optional<Call>>> waiting = new ArrayDeque<>();

  Triggers(Station station, Registration registration, Statuses statuses, Metering metering) {
    this.station = station;
    this.registration = registration;
    this.statuses = statuses;
    this.metering = metering;
  }

  String trigger(Fields request) {
    Integer number = request.optional("connectorId", Fields::integer);
    List<Supplier<Optional<Call>>> calls =
        switch (request.text("requestedMessage")) {
          case "BootNotification" -> List.of(() -> Optional.of(registration.boot()));
          case "Heartbeat" -> List.of(() -> Optional.of(registration.heartbeat()));
          case "StatusNotification" -> statuses(number);
          case "MeterValues" -> meterValues(number);
          default -> null;
        };
    if (calls == null) {
      return "NotImplemented";
    }
    if (calls.isEmpty() || waiting.size() >= MAX_WAITING) {
      return "Rejected";
    }
    waiting.addAll(calls);
    return "Accepted";
  }

  private List<Supplier<Optional<Call>>> statuses(@Nullable Integer number) {
    return IntStream.rangeClosed(0, station.connectors().size())
        .filter(each -> number == null || each == number)
        .<Supplier<Optional<Call>>>mapToObj(each -> () -> Optional.of(statuses.present(each)))
        .toList();
  }

  /** There is no main meter, so 0 stands for all. */
  private List<Supplier<Optional<Call>>> meterValues(@Nullable Integer number) {
    return station.addressed(requireNonNullElse(number, 0)).stream()
        .filter(connector -> metering.present(connector).isPresent())
        .<Supplier<Optional<Call>>>map(connector -> () -> metering.present(connector))
        .toList();
  }

  @Nullable Call next() {
    return waiting.isEmpty() ? null : waiting.remove().get().orElse(null);
  }

  void forget() {
    waiting.clear();
  }
}
