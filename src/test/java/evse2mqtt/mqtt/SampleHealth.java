package evse2mqtt.mqtt;

import static java.time.Duration.ofSeconds;

import evse2mqtt.store.Store;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** The payloads that no rig publishes, as the bridge writes them. */
public final class SampleHealth {
  /** All is well, and then the store is not. */
  public static final List<String> PAYLOADS =
      Stream.of(
              new Store.Health(null, List.of()),
              new Store.Health("Cannot write", List.of()),
              new Store.Health(null, List.of("garage.state.json")))
          .map(
              store ->
                  new BridgePayloads.Health(
                      ofSeconds(5), List.of(), new BridgeConnection.Counts(0, 0), store))
          .map(health -> BridgePayloads.HEALTH.write(health, Instant.EPOCH).toString())
          .toList();

  private SampleHealth() {}
}
