package evse2mqtt.store;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.StopReason;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoreTest {
  private static final Session FINISHED =
      new Session(
          "garage",
          7,
          "04A1",
          Instant.parse("2026-01-01T10:00:00Z"),
          1000.0,
          8500.5,
          null,
          new Session.End(Instant.parse("2026-01-01T11:00:00Z"), StopReason.UNPLUGGED));
  private static final Session OPEN =
      new Session(
          "garage", 8, null, Instant.parse("2026-01-02T10:00:00Z"), 8500.5, 9000.0, null, null);
  private static final Saved EVERYTHING =
      new Saved(
          new Memory(
              new Memory.Choices(false, true, 1, 20_000.0, new Memory.Visit(true, false, true)),
              List.of(
                  new Limit("person", new Limit.Current(Amperes.of(12)), null),
                  new Limit("solar", new Limit.Power(4200), new Limit.Lease(null, Amperes.ZERO))),
              List.of(
                  new Fault(
                      "rcd_tripped",
                      "Residual current was detected.",
                      Fault.ClearsBy.UNPLUG,
                      true)),
              9000.0,
              null,
              OPEN),
          2000,
          List.of(FINISHED));

  @TempDir private Path directory;

  private void save(Saved saved) throws Exception {
    Store store = Store.open(directory);
    store.save("garage", saved);
    store.close(ofSeconds(30));
  }

  private Saved load() throws Exception {
    Store store = Store.open(directory);
    try {
      return store.load("garage");
    } finally {
      store.close(ofSeconds(30));
    }
  }

  @Test
  void everythingComesBack() throws Exception {
    assertThat(load()).isEqualTo(Saved.BLANK);
    save(EVERYTHING);
    assertThat(load()).isEqualTo(EVERYTHING);
  }

  @Test
  void filesOfFormatOneOpenWhole() throws Exception {
    for (String name : List.of("garage.state.json", "garage.sessions.json")) {
      Files.copy(Path.of("src/test/resources/store/format-1", name), directory.resolve(name));
    }
    assertThat(load()).isEqualTo(EVERYTHING);
  }

  @ParameterizedTest
  @CsvSource({"'\"enabled\":false', '\"enabled\":true'", "'\"limits.*', ''", "'(?s).*', ''"})
  void aDamagedFileIsKeptAndTheEvseStartsWithAFault(String regex, String replacement)
      throws Exception {
    save(EVERYTHING);
    Path file = directory.resolve("garage.state.json");
    String damaged = Files.readString(file).replaceFirst(regex, replacement);
    Files.writeString(file, damaged);

    Memory memory = load().memory();
    assertThat(memory.faults()).containsExactly(Fault.STORE_DAMAGED);
    assertThat(memory.session()).isEqualTo(FINISHED);
    assertThat(memory.lifetimeWh()).isEqualTo(8500.5);
    assertThat(directory.resolve("garage.state.json.damaged")).hasContent(damaged);
  }

  @Test
  void aSessionThatTheHistoryHasClosedIsNotClosedAgain() throws Exception {
    var stillOpen =
        new Session("garage", 7, "04A1", FINISHED.startedAt(), 1000.0, 8000.0, null, null);
    save(
        new Saved(
            new Memory(Memory.BLANK.choices(), List.of(), List.of(), 8000.0, null, stillOpen),
            0,
            List.of(FINISHED)));
    assertThat(load().memory().session()).isEqualTo(FINISHED);
  }

  @Test
  void aNewerFormatIsLeftAlone() throws Exception {
    Path file = Files.writeString(directory.resolve("garage.state.json"), "{\"format\": 2}");
    assertThatThrownBy(this::load).hasMessageContaining("from a newer evse2mqtt");
    assertThat(file).hasContent("{\"format\": 2}");
  }

  @Test
  void oneBridgeHoldsTheDirectoryAndKeepsItsId() throws Exception {
    Store first = Store.open(directory);
    String id = first.bridgeId();
    assertThatThrownBy(() -> Store.open(directory)).hasMessageContaining("Another bridge is using");
    first.close(ofSeconds(30));
    Store second = Store.open(directory);
    assertThat(second.bridgeId()).isEqualTo(id);
    second.close(ofSeconds(30));
  }

  @Test
  void aFailedWriteIsReportedAndTriedAgain() throws Exception {
    Path obstacle = Files.createDirectory(directory.resolve("garage.state.json.new"));
    Store store = Store.open(directory);
    store.save("garage", EVERYTHING);
    await().until(() -> store.trouble() != null);
    Files.delete(obstacle);
    store.close(ofSeconds(30));
    assertThat(load()).isEqualTo(EVERYTHING);
  }

  @Test
  void exportedEnergyIsKeptToo() throws Exception {
    var session = new Session("garage", 1, null, FINISHED.startedAt(), 0.0, 5.0, 70.0, null);
    var saved =
        new Saved(
            new Memory(Memory.BLANK.choices(), List.of(), List.of(), 5.0, 90.0, session),
            0,
            List.of());

    save(saved);

    assertThat(load()).isEqualTo(saved);
  }
}
