package evse2mqtt.integration.ocpp;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Moment;
import evse2mqtt.config.OcppConfig;
import evse2mqtt.integration.ocpp.point.ChargePoint;
import evse2mqtt.store.Documents;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Random;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The running charge point. The caller's thread is the only one to touch it. */
public final class OcppService {
  private static final Duration STEP_EVERY = Duration.ofMillis(250);

  /** Small, since a message can have 256 kB. The links wait for room. */
  private static final int INBOX = 64;

  private final OcppConfig config;
  private final String version;

  public OcppService(OcppConfig config, String version) {
    this.config = config;
    this.version = version;
  }

  public void run(BooleanSupplier stopRequested) throws IOException, InterruptedException {
    var inbox = new ArrayBlockingQueue<Consumer<ChargePoint>>(INBOX);
    var failure = new AtomicReference<@Nullable Throwable>();
    try (Documents documents = Documents.open(config.directory());
        var backend = new BackendLink(config, inbox, System::nanoTime);
        var broker = new BrokerLink(config.mqtt(), inbox)) {
      String run = HexFormat.of().toHexDigits(new Random().nextInt());
      var point =
          new ChargePoint(
              new ChargePoint.Setup(config, version, run),
              backend,
              broker,
              documents,
              () -> new Moment(System.nanoTime(), Instant.now()));
      point.start();
      broker.start((thread, error) -> failure.set(error));
      backend.start((thread, error) -> failure.set(error));
      while (!stopRequested.getAsBoolean() && failure.get() == null) {
        backend.pingEvery(point.pingInterval());
        Consumer<ChargePoint> input = inbox.poll(STEP_EVERY.toMillis(), TimeUnit.MILLISECONDS);
        requireNonNullElse(input, ChargePoint::step).accept(point);
      }
      if (!point.finish()) {
        throw new IOException(
            "Not all could be saved in "
                + config.directory()
                + ". Make room there, or mend the disk.");
      }
    }
    if (failure.get() != null) {
      throw new IllegalStateException(failure.get());
    }
  }
}
