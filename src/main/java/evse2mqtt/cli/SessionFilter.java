package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which finished sessions are wanted. */
final class SessionFilter {
  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "Started on or after that day, or a time such as 2026-03-01T06:00+01:00.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "DATE",
      description = "Started on or before that day, which is included; or before such a time.")
  private @Nullable String to;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description =
          "Of those days, such as Europe/Berlin. Default: UTC. Printed times are always UTC.")
  private String zone = "UTC";

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description = "Only its sessions, in any letter case.")
  private @Nullable String token;

  Predicate<FinishedSession> read() throws ConfigException {
    ZoneId days = zone();
    Instant start = from == null ? Instant.MIN : bound("--from", from, days, 0);
    Instant end = to == null ? Instant.MAX : bound("--to", to, days, 1);
    if (!start.isBefore(end)) {
      throw new ConfigException("Nothing lies between --from and --to. Give the earlier first.");
    }
    String wanted = token;
    return session ->
        !session.startedAt().isBefore(start)
            && session.startedAt().isBefore(end)
            && (wanted == null || wanted.equalsIgnoreCase(session.token()));
  }

  private ZoneId zone() throws ConfigException {
    try {
      return ZoneId.of(zone);
    } catch (DateTimeException e) {
      throw new ConfigException("--zone must be a time zone such as Europe/Berlin, UTC or +02:00.");
    }
  }

  private static Instant bound(String flag, String text, ZoneId zone, int daysLater)
      throws ConfigException {
    try {
      return text.contains("T")
          ? OffsetDateTime.parse(text).toInstant()
          : LocalDate.parse(text).plusDays(daysLater).atStartOfDay(zone).toInstant();
    } catch (DateTimeException e) {
      throw new ConfigException(
          flag + " must be a day such as 2026-03-01, or a time such as 2026-03-01T06:00Z.");
    }
  }
}
