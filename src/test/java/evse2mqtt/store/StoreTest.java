package evse2mqtt.store;

import static evse2mqtt.store.Samples.FINISHED;
import static evse2mqtt.store.Samples.FULL;
import static evse2mqtt.store.Samples.HANDOVER;
import static evse2mqtt.store.Samples.PLAIN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assumptions.assumeThat;
import static org.awaitility.Awaitility.await;

import evse2mqtt.charging.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On the real file system, with the real threads. */
class StoreTest {
  private static final List<Path> RAM = List.of(Path.of("/dev/shm"));

  @TempDir private Path directory;

  private Store open() throws IOException {
    return Store.open(directory, RAM);
  }

  private void save(Saved saved) throws Exception {
    Store store = open();
    store.load("garage").shelf().keep(saved, saved);
    store.close(ofSeconds(30), true);
  }

  private Saved load() throws Exception {
    Store store = open();
    try {
      return store.load("garage").saved();
    } finally {
      store.close(ofSeconds(30), true);
    }
  }

  private Path ram() {
    Folder ram = RamFolder.of(directory, RAM);
    assumeThat(ram).as("a RAM file system").isNotNull();
    return ram.path();
  }

  @Test
  void everythingComesBack() throws Exception {
    assertThat(load()).isEqualTo(Saved.BLANK);
    save(FULL);
    assertThat(load()).isEqualTo(FULL);
  }

  @Test
  void filesOfFormatOneOpenWhole() throws Exception {
    Path samples = Path.of("src/test/resources/store/format-1");
    for (String name : List.of("garage.state.json", "garage.sessions.json")) {
      Files.copy(samples.resolve(name), directory.resolve(name));
    }
    assertThat(load()).isEqualTo(PLAIN);

    Files.copy(
        samples.resolve("full.state.json"),
        directory.resolve("garage.state.json"),
        StandardCopyOption.REPLACE_EXISTING);
    assertThat(load()).isEqualTo(FULL);
  }

  @Test
  void aDamagedFileIsKeptAndReported() throws Exception {
    save(FULL);
    Path file = directory.resolve("garage.state.json");
    String damaged = Files.readString(file).replace("\"enabled\":false", "\"enabled\":true");
    Files.writeString(file, damaged);

    Store store = open();
    assertThat(store.load("garage").saved().memory().faults()).containsExactly(Fault.STORE_DAMAGED);
    assertThat(store.health().damaged()).containsExactly("garage.state.json");
    assertThat(directory.resolve("garage.state.json.damaged"))
        .usingCharset(UTF_8)
        .hasContent(damaged);
    store.close(ofSeconds(30), true);
  }

  @Test
  void aStateThatHasVanishedCountsAsDamaged() throws Exception {
    save(FULL);
    Files.delete(directory.resolve("garage.state.json"));

    assertThat(load().memory().faults()).containsExactly(Fault.STORE_DAMAGED);
  }

  @Test
  void aNewerFormatIsLeftAlone() throws Exception {
    Path file = Files.writeString(directory.resolve("garage.state.json"), "{\"format\": 2}");

    assertThatThrownBy(this::load).hasMessageContaining("from a newer evse2mqtt");
    assertThat(file).hasContent("{\"format\": 2}");
  }

  @Test
  void oneBridgeHoldsTheDirectoryAndKeepsItsId() throws Exception {
    Store first = open();
    String id = first.bridgeId();
    assertThatThrownBy(this::open).hasMessageContaining("Another bridge is using");
    first.close(ofSeconds(30), true);

    Store second = open();
    assertThat(second.bridgeId()).isEqualTo(id);
    second.close(ofSeconds(30), true);
  }

  @Test
  void aDirectoryThatCannotBeWrittenIsStillHeldByOneBridge() throws Exception {
    ram();
    // Permissions would not stop root.
    Files.createSymbolicLink(directory.resolve("lock"), directory.resolve("nowhere/lock"));

    Store first = open();
    assertThatThrownBy(this::open).hasMessageContaining("Another bridge is using");
    first.close(ofSeconds(30), true);
  }

  @Test
  void aFailedWriteIsReportedHoldsNothingBackAndIsTriedAgain() throws Exception {
    Path obstacle = Files.createDirectory(directory.resolve("garage.state.json.new"));
    Store store = open();
    Shelf.Receipt receipt = store.load("garage").shelf().keep(FULL, FULL);
    await().until(receipt::isDone);
    assertThat(store.health().error())
        .isEqualTo("Cannot write to " + directory + ": Is a directory");

    Files.delete(obstacle);
    store.close(ofSeconds(30), true);

    assertThat(store.health().error()).isNull();
    assertThat(load()).isEqualTo(FULL);
  }

  @Test
  void afterACrashTheCopyInRamCountsAndAnOrderlyEndRemovesIt() throws Exception {
    Path ram = ram();
    Store crashing = open();
    crashing.load("garage").shelf().keep(FULL.withHandover(HANDOVER), PLAIN);
    crashing.close(ofSeconds(30), false);
    assertThat(Files.getPosixFilePermissions(ram)).isEqualTo(RamFolder.PRIVATE);

    Saved loaded = load();

    assertThat(loaded.withHandover(null)).isEqualTo(FULL);
    assertThat(loaded.handover().age()).isGreaterThan(HANDOVER.age());
    assertThat(loaded.handover().trace()).isEqualTo(HANDOVER.trace());
    assertThat(ram).doesNotExist();
  }

  @Test
  void aPlaceInRamThatOthersCanWriteIsNotTrusted() throws Exception {
    Path ram = ram();
    Files.setPosixFilePermissions(ram, PosixFilePermissions.fromString("rwxrwxrwx"));

    assertThat(RamFolder.of(directory, RAM)).isNull();
    Files.delete(ram);
  }

  @Test
  void finishedSessionsCanBeReadBesideARunningBridge() throws Exception {
    save(FULL);
    Store running = open();

    assertThat(Store.finishedSessions(directory, "garage")).containsExactly(FINISHED);
    assertThat(Store.finishedSessions(directory, "carport")).isEmpty();
    running.close(ofSeconds(30), true);
  }

  @Test
  void aDirectoryThatWasWipedAfterACrashStartsAfresh() throws Exception {
    save(FULL);
    Store crashing = open();
    crashing.load("garage").shelf().keep(FULL, null);
    crashing.close(ofSeconds(30), false);

    Files.delete(directory.resolve("garage.state.json"));
    Files.delete(directory.resolve("garage.sessions.json"));

    assertThat(load()).isEqualTo(Saved.BLANK);
  }
}
