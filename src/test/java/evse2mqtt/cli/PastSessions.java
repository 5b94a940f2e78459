package evse2mqtt.cli;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;

import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.StopReason;
import evse2mqtt.store.Saved;
import evse2mqtt.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/** Fills a data directory as a bridge would have. */
public final class PastSessions {
  private PastSessions() {}

  public static Session hourFrom(Instant start, String evse, int number, String token) {
    var end = new Session.End(start.plus(ofHours(1)), StopReason.UNPLUGGED);
    return new Session(
        evse, number, token, start, number * 1000.0, number * 1000.0 + 750, null, end);
  }

  public static void store(Path dataDir, List<Session> sessions)
      throws IOException, InterruptedException {
    Store store = Store.open(dataDir);
    for (var ofEvse : sessions.stream().collect(Collectors.groupingBy(Session::evse)).entrySet()) {
      var saved = new Saved(Memory.BLANK, null, 0, List.of(), ofEvse.getValue(), null);
      store.load(ofEvse.getKey()).shelf().keep(saved, saved);
    }
    store.close(ofMinutes(1), true);
  }
}
