package evse2mqtt.integration.everest;

import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.json.Lenient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Which test answers for each of EVerest's vectors. Besides, {@code decode} reads them all, in
 * {@code StationMessagesTest}.
 */
class EveryVectorTest {
  private static final Path HERE = Path.of("src/test/java/evse2mqtt/integration/everest");

  /**
   * @param vectors a pattern for the direction, a space and the name
   */
  private record Cover(String vectors, String file, String method) {}

  private static final String HARDWARE = "hardware/HardwareVectorsTest";
  private static final String STATION = "station/StationMessagesTest";
  private static final String METER = "station/MeterVectorsTest";
  private static final String SUPPLY = "supply/EverestSupplyTest";

  private static final List<Cover> COVERS =
      List.of(
          new Cover("e2m (bsp|meter)_.*", HARDWARE, "isUnderstood"),
          new Cover("m2e (bsp_.*|meter_(minimal|ac|.*not_supported))", HARDWARE, "isProduced"),
          // No board signs or meters DC, so these four are never ours to say.
          new Cover("m2e meter_dc", METER, "aStationsReadingShowsAsItWasSent"),
          new Cover(
              "m2e meter_(public_key|start_reply_ok|stop_reply_signed)",
              METER,
              "decodeShowsWhatASigningMeterSays"),
          new Cover("m2e dc_.*", SUPPLY, "theVectorsFromTheSupplyAreUnderstood"),
          new Cover("e2m dc_.*", SUPPLY, "theVectorsToTheSupplyAreProducedWithBothKeysOfTheMode"),
          new Cover("e2m station_.*", STATION, "theVectorsFromEverestAreUnderstood"),
          new Cover(
              "m2e (station_(pause|stop)_request|limit_13A)",
              STATION,
              "theVectorsToEverestAreProduced"),
          new Cover("m2e station_disable_request", STATION, "itIsDisabledOnlyOnceThePowerIsOff"),
          new Cover("m2e limit_removed", STATION, "theLimitIsRemovedOnlyByTheBoardCommand"));

  static Stream<Arguments> vectors() {
    return Vectors.API.stream()
        .map(vector -> Arguments.of(Lenient.text(vector, "dir"), Lenient.text(vector, "name")));
  }

  @Test
  void noneHasGoneMissing() {
    assertThat(Vectors.API)
        .map(vector -> Lenient.text(vector, "name"))
        .hasSize(66)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void hasOneTestThatNamesIt(String direction, String name) throws IOException {
    List<Cover> covers =
        COVERS.stream().filter(cover -> (direction + " " + name).matches(cover.vectors())).toList();

    assertThat(covers).hasSize(1);
    assertThat(Files.readString(HERE.resolve(covers.get(0).file() + ".java")))
        .contains("void " + covers.get(0).method() + "(")
        .containsPattern("\\b" + name + "\\b");
  }
}
