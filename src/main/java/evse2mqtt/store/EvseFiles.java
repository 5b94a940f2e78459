package evse2mqtt.store;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Event;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Session;
import evse2mqtt.store.SealedFile.DamagedException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The files of one EVSE: its state and its history on the disk, and a more recent state in RAM. The
 * history is apart because it is large and seldom changes. One thread may write to the disk while
 * another writes to RAM.
 */
final class EvseFiles {
  private static final Logger LOG = LoggerFactory.getLogger(EvseFiles.class);

  /** Each run begins far enough ahead that no copy left by an earlier one can seem newer. */
  private static final long SERIALS_PER_RUN = 1_000_000_000;

  /**
   * A state as it was handed in.
   *
   * @param serial the higher, the newer
   * @param nanos by the system's monotonic clock, which all processes share until a reboot
   */
  record Version(Saved saved, long serial, long nanos) {}

  /**
   * @param only the disk had never taken a state when this was written
   */
  private record Recent(Version version, boolean only) {}

  private final String evse;
  private final SealedFile state;
  private final SealedFile history;
  private final @Nullable SealedFile recent;
  private final List<String> damaged = new ArrayList<>();
  private @Nullable List<Session> writtenHistory;
  private long serial;
  private volatile boolean stateOnDisk;

  EvseFiles(String evse, Disk disk, @Nullable Disk ram) {
    this.evse = evse;
    state = new SealedFile(disk, evse + ".state.json");
    history = new SealedFile(disk, evse + ".sessions.json");
    recent = ram == null ? null : new SealedFile(ram, state.name());
  }

  Saved load(Moment now) throws IOException {
    List<Session> finished = List.of();
    try {
      finished = readHistory();
      writtenHistory = finished;
    } catch (DamagedException e) {
      setAside(history);
    }
    Recent found = readRecent();
    Version inRam = found == null ? null : found.version();
    Saved saved;
    try {
      Version onDisk = state.read(this::parse).orElse(null);
      stateOnDisk = onDisk != null;
      if (onDisk != null) {
        Version newest = inRam != null && inRam.serial() >= onDisk.serial() ? inRam : onDisk;
        serial = newest.serial();
        saved = aged(newest, now);
      } else if (found != null && found.only()) {
        saved = aged(found.version(), now);
      } else {
        // The state is written first, so a history without one has lost it. With neither, somebody
        // has wiped the directory to start afresh.
        saved = finished.isEmpty() ? Saved.BLANK : salvage(inRam, now);
      }
    } catch (DamagedException e) {
      setAside(state);
      saved = salvage(inRam, now);
    }
    serial = Math.max(serial, inRam == null ? 0 : inRam.serial()) + SERIALS_PER_RUN;
    return joined(saved, finished);
  }

  /** For a reader beside a running bridge. It changes nothing. */
  List<Session> finishedSessions() throws IOException, DamagedException {
    List<Session> finished = readHistory();
    try {
      return joined(state.read(this::parse).map(Version::saved).orElse(Saved.BLANK), finished)
          .finished();
    } catch (DamagedException e) {
      return finished;
    }
  }

  private List<Session> readHistory() throws IOException, DamagedException {
    return history.read(json -> SessionForm.readHistory(evse, json)).orElse(List.of());
  }

  private @Nullable Recent readRecent() {
    try {
      return recent == null
          ? null
          : recent
              .read(json -> new Recent(parse(json), json.get("only_copy").getAsBoolean()))
              .orElse(null);
    } catch (IOException | DamagedException e) {
      LOG.warn("{} is unreadable, and is ignored.", recent);
      return null;
    }
  }

  private Version parse(JsonObject json) {
    return new Version(
        StoredForm.read(evse, json),
        json.has("serial") ? FormParts.count(json.get("serial")) : 0,
        json.has("monotonic_ns") ? json.get("monotonic_ns").getAsLong() : Long.MAX_VALUE);
  }

  private static Saved aged(Version version, Moment now) {
    Handover handover = version.saved().handover();
    Duration since = Duration.ofNanos(now.monotonicNanos()).minusNanos(version.nanos());
    return version
        .saved()
        .withHandover(handover == null || since.isNegative() ? null : handover.olderBy(since));
  }

  /** What is lost may have been an emergency stop or a limit, so a person has to look first. */
  private static Saved salvage(@Nullable Version inRam, Moment now) {
    Saved known = inRam == null ? Saved.BLANK : inRam.saved();
    return known
        .with(known.memory().withFault(Fault.STORE_DAMAGED))
        .withHandover(null)
        // Events come far less often than seconds, so this is above any number used so far.
        .withEventSeq(Math.max(known.eventSeq(), inRam == null ? now.wall().getEpochSecond() : 0));
  }

  private void setAside(SealedFile file) {
    damaged.add(file.name());
    try {
      LOG.error("{} is damaged. It is kept as {} and will be replaced.", file, file.setAside());
    } catch (IOException e) {
      LOG.error("{} is damaged, and no copy of it can be kept: {}.", file, Folder.cause(e));
    }
  }

  /**
   * A power cut between the two writes, or damage to one file, leaves either ahead of the other.
   */
  private static Saved joined(Saved saved, List<Session> history) {
    var finished = new TreeMap<Long, Session>();
    var known = new ArrayList<>(history);
    for (NumberedEvent numbered : saved.undelivered()) {
      if (numbered.event() instanceof Event.OfSession about) {
        known.add(about.session());
      }
    }
    Optional.ofNullable(saved.memory().session()).ifPresent(known::add);
    known.stream()
        .filter(session -> session.end() != null)
        .forEach(session -> finished.putIfAbsent(session.number(), session));
    Memory memory =
        finished.isEmpty()
            ? saved.memory()
            : saved.memory().knowingOf(finished.lastEntry().getValue());
    return saved.with(memory).withFinished(List.copyOf(finished.values()));
  }

  /** The files that {@link #load} has set aside. */
  List<String> damaged() {
    return List.copyOf(damaged);
  }

  long nextSerial() {
    return ++serial;
  }

  /** The state first: it holds the event that announces the history's newest session. */
  void writeToDisk(Saved saved, long itsSerial) throws IOException {
    // Nothing on the disk can tell how long the bridge has been away.
    JsonObject json = StoredForm.write(saved.withHandover(null));
    json.addProperty("serial", itsSerial);
    state.write(json);
    stateOnDisk = true;
    if (!saved.finished().equals(writtenHistory)) {
      history.write(SessionForm.writeHistory(saved.finished()));
      writtenHistory = saved.finished();
    }
  }

  void writeToRam(Version version) throws IOException {
    if (recent != null) {
      JsonObject json = StoredForm.write(version.saved());
      json.addProperty("serial", version.serial());
      json.addProperty("monotonic_ns", version.nanos());
      json.addProperty("only_copy", !stateOnDisk);
      recent.write(json);
    }
  }

  /** For when the disk holds the same. */
  void dropRecent() throws IOException {
    if (recent != null) {
      recent.disk().delete(recent.name());
    }
  }
}
