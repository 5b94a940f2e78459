package evse2mqtt.store;

import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Session;
import evse2mqtt.store.SealedFile.DamagedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The two files of one EVSE. The history is apart because it is large and seldom changes. */
final class EvseFiles {
  private static final Logger LOG = LoggerFactory.getLogger(EvseFiles.class);

  private final String evse;
  private final Path stateFile;
  private final Path historyFile;
  private List<Session> writtenHistory = List.of();

  EvseFiles(Path directory, String evse) {
    this.evse = evse;
    stateFile = directory.resolve(evse + ".state.json");
    historyFile = directory.resolve(evse + ".sessions.json");
  }

  Saved load() throws IOException {
    try {
      writtenHistory =
          SealedFile.read(historyFile, json -> StoredForm.readHistory(evse, json))
              .orElse(List.of());
    } catch (DamagedException e) {
      setAside(historyFile);
    }
    Saved saved;
    try {
      saved =
          SealedFile.read(stateFile, json -> StoredForm.readState(evse, json)).orElse(Saved.BLANK);
    } catch (DamagedException e) {
      setAside(stateFile);
      // It may have held an emergency stop or a limit, so a person has to look first.
      saved =
          new Saved(
              new Memory(
                  Memory.BLANK.choices(),
                  List.of(),
                  List.of(Fault.STORE_DAMAGED),
                  null,
                  null,
                  null),
              0,
              List.of());
    }
    return new Saved(caughtUp(saved.memory()), saved.eventSeq(), writtenHistory);
  }

  /** The history is written first, so it may know of a session's end that the state does not. */
  private Memory caughtUp(Memory memory) {
    Session last = writtenHistory.isEmpty() ? null : writtenHistory.get(writtenHistory.size() - 1);
    if (last == null || (memory.session() != null && memory.session().number() > last.number())) {
      return memory;
    }
    Double lifetimeWh = memory.lifetimeWh();
    if (last.meterLatestWh() != null && (lifetimeWh == null || lifetimeWh < last.meterLatestWh())) {
      lifetimeWh = last.meterLatestWh();
    }
    return new Memory(
        memory.choices(),
        memory.limits(),
        memory.faults(),
        lifetimeWh,
        memory.lifetimeExportedWh(),
        last);
  }

  private static void setAside(Path file) throws IOException {
    Path aside = file.resolveSibling(file.getFileName() + ".damaged");
    Files.copy(file, aside, StandardCopyOption.REPLACE_EXISTING);
    LOG.error("{} is damaged. It is kept as {} and will be replaced.", file, aside);
  }

  void write(Saved saved) throws IOException {
    if (!saved.finished().equals(writtenHistory)) {
      SealedFile.write(historyFile, StoredForm.history(saved.finished()));
      writtenHistory = saved.finished();
    }
    SealedFile.write(stateFile, StoredForm.state(saved.memory(), saved.eventSeq()));
  }
}
