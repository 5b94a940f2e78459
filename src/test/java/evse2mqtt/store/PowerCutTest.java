package evse2mqtt.store;

import static evse2mqtt.store.Samples.AT;
import static evse2mqtt.store.Samples.FINISHED;
import static evse2mqtt.store.Samples.FULL;
import static evse2mqtt.store.Samples.OPEN;
import static evse2mqtt.store.Samples.PLAIN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import evse2mqtt.charging.Event;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.StopReason;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PowerCutTest {
  private static final String STATE = "garage.state.json";
  private static final String HISTORY = "garage.sessions.json";

  private static TestStore holding(Saved saved) {
    var store = new TestStore("garage", () -> new Moment(0, AT));
    store.load();
    store.keep(saved, saved);
    return store;
  }

  private static TestStore afterAReboot() {
    TestStore store = holding(FULL);
    store.cutPower(0, false);
    return store;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCutAtAnyByteLeavesTheOldStateOrTheNew(boolean namesSurvive) {
    var ended =
        new Session(
            "garage",
            8,
            null,
            OPEN.startedAt(),
            8500.5,
            9000.0,
            null,
            new Session.End(AT, StopReason.STOPPED));
    Saved next =
        PLAIN
            .with(PLAIN.memory().withSession(ended))
            .withUndelivered(
                List.of(
                    new NumberedEvent(9, AT, new Event.OfSession(Event.Type.SESSION_ENDED, ended))))
            .withFinished(List.of(FINISHED, ended));
    var outcomes = new HashSet<Saved>();

    boolean cutShort = true;
    for (int steps = 0; cutShort; steps++) {
      TestStore store = holding(PLAIN);
      store.stall(true);
      store.keep(next, next);
      store.cutPower(steps, namesSurvive);
      cutShort = store.diskWrites() == 1;
      outcomes.add(store.load());
      assertThat(store.damaged()).isEmpty();
    }

    assertThat(outcomes).containsExactlyInAnyOrder(PLAIN, next);
  }

  @Test
  void aStateCutShortAtAnyLengthIsSetAsideAndTheEvseStartsWithAFault() {
    byte[] whole = afterAReboot().read(STATE);

    // Without its last line end the file is still whole.
    for (int length = 0; length < whole.length - 1; length++) {
      TestStore store = afterAReboot();
      byte[] rest = Arrays.copyOf(whole, length);
      store.overwrite(STATE, rest);

      Saved saved = store.load();

      assertThat(saved.memory().faults()).containsExactly(Fault.STORE_DAMAGED);
      assertThat(saved.memory().session()).isEqualTo(FINISHED);
      assertThat(saved.memory().lifetimeWh()).isEqualTo(FINISHED.meterLatestWh());
      assertThat(saved.eventSeq()).isGreaterThan(FULL.eventSeq());
      assertThat(store.read(STATE + ".damaged")).isEqualTo(rest);
    }
  }

  @Test
  void aHistoryCutShortAtAnyLengthIsSetAsideAndCostsNothingElse() {
    byte[] whole = afterAReboot().read(HISTORY);

    for (int length = 0; length < whole.length - 1; length++) {
      TestStore store = afterAReboot();
      store.overwrite(HISTORY, Arrays.copyOf(whole, length));

      // Its one session is also in an undelivered event.
      assertThat(store.load()).isEqualTo(FULL);
      assertThat(store.damaged()).containsExactly(HISTORY);
    }
  }

  @Test
  void noFlippedBitIsTakenForTheTruth() {
    byte[] whole = afterAReboot().read(STATE);
    int format = new String(whole, UTF_8).indexOf("1,");

    for (int at = 0; at < whole.length; at++) {
      TestStore store = afterAReboot();
      byte[] flipped = whole.clone();
      flipped[at] ^= (byte) (at == format ? 1 : 1 << at % 8);
      store.overwrite(STATE, flipped);

      Saved saved = store.load();

      assertThat(saved.equals(FULL) || saved.memory().faults().contains(Fault.STORE_DAMAGED))
          .as("byte %d", at)
          .isTrue();
    }
  }

  @Test
  void theCopyInRamMendsADamagedStateButAPersonStillHasToLook() {
    TestStore store = holding(FULL.withHandover(Samples.HANDOVER));
    store.overwrite(STATE, new byte[0]);

    assertThat(store.load()).isEqualTo(FULL.with(FULL.memory().withFault(Fault.STORE_DAMAGED)));
  }

  @Test
  void aSessionThatTheHistoryHasClosedIsNotClosedAgain() {
    var stillOpen =
        new Session("garage", 7, "04A1", FINISHED.startedAt(), 1000.0, 8000.0, null, null);

    assertThat(holding(PLAIN.with(PLAIN.memory().withSession(stillOpen))).load().memory().session())
        .isEqualTo(FINISHED);
  }

  @ParameterizedTest
  @CsvSource({
    "phases, 0",
    "phases, 2",
    "event_seq, 9223372036854775807",
    "event_seq, -1",
    "lifetime_wh, -5",
    "lifetime_wh, NaN"
  })
  void nonsenseUnderAValidChecksumCountsAsDamage(String key, String value) throws Exception {
    JsonObject json = StoredForm.write(FULL);
    json.add(key, JsonParser.parseString(value));
    var disk = new MemoryDisk();
    new SealedFile(disk, STATE).write(json);

    assertThat(new EvseFiles("garage", disk, null).load(new Moment(0, AT)).memory().faults())
        .containsExactly(Fault.STORE_DAMAGED);
  }
}
