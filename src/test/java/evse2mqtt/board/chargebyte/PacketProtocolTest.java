package evse2mqtt.board.chargebyte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Protocol;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The frames that the vendor's library and firmware made are the judge. */
class PacketProtocolTest {
  private static final Set<String> NOT_REBUILDABLE =
      Set.of("state_unused_bits_set", "unknown_id_valid_frame", "id_equals_end_byte");

  private static List<JsonObject> vectors() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/vectors/charge-control-y.jsonl")).stream()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .toList();
  }

  @TestFactory
  Stream<DynamicTest> everyVector() throws IOException {
    List<JsonObject> vectors = vectors();
    assertThat(vectors).hasSize(69);
    // One for all, because the second half of a part number completes the line before it.
    Protocol.Transcript transcript = PacketProtocol.PACKETS.transcript(Direction.FROM_BOARD);
    return vectors.stream()
        .map(
            vector ->
                dynamicTest(vector.get("name").getAsString(), () -> check(vector, transcript)));
  }

  private static void check(JsonObject vector, Protocol.Transcript transcript)
      throws BadFrameException {
    String hex = vector.get("hex").getAsString();
    if (vector.has("invalid")) {
      assertThatThrownBy(() -> transcript.read(hex)).isInstanceOf(BadFrameException.class);
      return;
    }
    BoardMessage message = transcript.read(hex);
    assertThat(message.fields()).isEqualTo(vector.get("fields"));
    if (!NOT_REBUILDABLE.contains(vector.get("name").getAsString())) {
      assertThat(
              PacketProtocol.PACKETS.encode(
                  new BoardMessage(message.name(), vector.getAsJsonObject("fields")),
                  Direction.TO_BOARD))
          .isEqualTo(HexFormat.of().parseHex(hex));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 12, 1000})
  void everySoundFrameIsFoundAmongTheDamagedOnesHoweverItIsChunked(int chunk) throws IOException {
    var stream = new ByteArrayOutputStream();
    var sound = new ArrayList<String>();
    for (JsonObject vector : vectors()) {
      stream.writeBytes(HexFormat.of().parseHex("a510a503" + vector.get("hex").getAsString()));
      if (!vector.has("invalid")) {
        sound.add(vector.get("hex").getAsString());
      }
    }
    var splitter = new PacketSplitter();
    var found = new ArrayList<String>();
    for (var in = new ByteArrayInputStream(stream.toByteArray()); in.available() > 0; ) {
      splitter
          .split(in.readNBytes(chunk))
          .forEach(packet -> found.add(HexFormat.of().formatHex(packet.frame())));
    }

    assertThat(found).isEqualTo(sound);
  }

  @Test
  void everyErrorMessageHasItsOwnName() {
    var codes = new ArrayList<String>();
    for (int module = 0; module < 16; module++) {
      for (int reason = 0; reason < 16; reason++) {
        codes.add(ErrorNames.code(module, reason));
      }
    }
    assertThat(codes).doesNotHaveDuplicates().allMatch(code -> code.matches("[a-z0-9_]+"));
    assertThat(
            List.of(
                ErrorNames.code(2, 1),
                ErrorNames.code(4, 4),
                ErrorNames.code(5, 4),
                ErrorNames.code(6, 13),
                ErrorNames.code(13, 6),
                ErrorNames.code(4, 3)))
        .containsExactly(
            ErrorNames.HOST_OVERDUE,
            "app_cp_pp_ce_out_of_range",
            "app_temp_too_hot",
            "app_system_other_test",
            "mw_param_version_mismatch",
            "app_cp_pp_error_3");
  }

  @ParameterizedTest
  @CsvSource({
    "1, internal_error",
    "2, communication_timeout",
    "3, sensor_1_malfunction",
    "6, sensor_4_malfunction",
    "7, sensor_1_over_temperature",
    "10, sensor_4_over_temperature",
    "11, id_malfunction",
    "12, ce_malfunction",
    "13, hv_ready_malfunction",
    "14, emergency_input",
    "165, safe_state"
  })
  void everyStopReasonHasItsName(int reason, String code) {
    assertThat(ControllerFaults.ofReason(reason).code()).isEqualTo(code);
  }
}
