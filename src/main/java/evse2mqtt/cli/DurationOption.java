package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A time limit for the commands that otherwise run until they are interrupted. */
final class DurationOption {
  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Stops after that long. Default: at Ctrl-C.")
  private @Nullable Double seconds;

  void check() throws ConfigException {
    if (seconds != null && !(seconds > 0 && Double.isFinite(seconds))) {
      throw new ConfigException("--duration must be a number of seconds above 0.");
    }
  }

  void start() {
    if (seconds != null) {
      CompletableFuture.delayedExecutor(
              Math.round(seconds * 1000), TimeUnit.MILLISECONDS, Runnable::run)
          .execute(Termination::request);
    }
  }
}
