package evse2mqtt.integration.everest.station;

import static evse2mqtt.integration.everest.station.ScriptedEverest.E2M;
import static evse2mqtt.integration.everest.station.ScriptedEverest.VERSIONED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.integration.everest.Vectors;
import evse2mqtt.json.Lenient;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What other people's meters say, which a station passes on and {@code decode} may be shown. */
class MeterVectorsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "meter_dc | 48210 | 50062.5 | [125.0] | [400.5]",
        "meter_ac | 15420.5 | 10925 | [15.75,15.75,15.875] | [230.5,229.75,231.0]",
        "meter_minimal | 0 | | [null,null,null] | [null,null,null]"
      })
  void aStationsReadingShowsAsItWasSent(
      String vector, double wh, Double watts, String amperes, String volts) {
    JsonObject values = Vectors.message(vector, "any").json().getAsJsonObject();
    String signature = "signed_meter_value";
    values.add(
        signature, Lenient.at(Vectors.message("meter_stop_reply_signed", "any").json(), signature));
    ScriptedEverest everest = new ScriptedEverest(VERSIONED).events("ChargingStarted");

    everest.say(E2M + "powermeter", values.toString()).evse.advance(ofSeconds(2));

    JsonObject telemetry = everest.evse.last("telemetry");
    assertThat(Lenient.number(telemetry, "energy_wh")).isEqualTo(wh);
    assertThat(Lenient.number(telemetry, "power_w")).isEqualTo(watts);
    assertThat(telemetry.get("currents_a")).hasToString(amperes);
    assertThat(telemetry.get("voltages_v")).hasToString(volts);
    assertThat(everest.evse.evse().badFrames()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "meter_public_key, public_key_ocmf, value, 3059301306072A8648CE3D0201",
    "meter_start_reply_ok, reply, status, OK",
    "meter_stop_reply_signed, reply, signed_meter_value.encoding_method, OCMF"
  })
  void decodeShowsWhatASigningMeterSays(String vector, String name, String path, String value)
      throws Exception {
    String line = new String(Vectors.message(vector, "meter_1").toLine(), UTF_8);

    BoardMessage shown =
        new EverestStation().protocols().get(0).transcript(Direction.FROM_BOARD).read(line);

    assertThat(shown.name()).isEqualTo(name);
    assertThat(Lenient.text(shown.fields(), path.split("\\."))).isEqualTo(value);
  }
}
