package evse2mqtt.cli;

import evse2mqtt.config.Config;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Reads finished sessions from a data directory, and leaves it as it is. */
record StoredHistory(Config config) implements SessionsCommand.Source {
  @Override
  public List<String> evses() {
    return config.evses().stream().map(EvseConfig::name).toList();
  }

  @Override
  public List<FinishedSession> finished(String evse) throws IOException {
    // An empty list would pass for an EVSE at which nobody has charged.
    if (!Files.isDirectory(config.dataDir()) || !Files.isExecutable(config.dataDir())) {
      throw new IOException(
          config.dataDir()
              + " does not exist, or is another user's. Run this as the bridge's user and with its"
              + " data_dir, or ask the running bridge with --broker.");
    }
    return Store.finishedSessions(config.dataDir(), evse).stream()
        .map(FinishedSession::of)
        .toList();
  }
}
