package evse2mqtt.board.advantics;

import static evse2mqtt.board.advantics.Bus.enables;
import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import evse2mqtt.board.advantics.sim.Quirk;
import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.charging.dc.Setpoint.Mode;
import evse2mqtt.evse.Rig;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DcLimitsTest {
  private static final String V2G = "max_discharge_current_a: 50";

  private static List<Double> limitsOnTheWire(Rig evse, Interface version) {
    return (version == Interface.V2
            ? Bus.sent(evse, "Power_Modules_Limits", "Maximum_Current")
            : Bus.sent(evse, "DC_Power_Parameters", "Maximum_Charge_Current"))
        .stream().map(Double::valueOf).toList();
  }

  @Test
  void theControllerTellsNoRatingSoThereIsNoLimitOfTheBoard() {
    Rig evse = Bus.ccs(Interface.V3, "max_current_a: 3000");

    assertThat(evse.state().getAsJsonArray("limits"))
        .extracting(limit -> limit.getAsJsonObject().get("source").getAsString())
        .containsExactly("installation");
    assertThat(evse.last("info").get("max_current_a").getAsDouble()).isEqualTo(3000);
  }

  @ParameterizedTest
  @EnumSource
  void aLimitGoesToTheVehicleAndBindsThePowerStageEvenIfTheVehicleIgnoresIt(Interface version) {
    Rig evse = Bus.charging(version, "", "stubborn").command("set_current", "30.09");

    assertThat(evse.advance(ofSeconds(5)).outlet().drawnAmperes()).isCloseTo(30.09, within(0.001));
    assertThat(limitsOnTheWire(evse, version)).endsWith(30.0);
  }

  @ParameterizedTest
  @CsvSource({
    "V2, set_current, 0",
    "V3, set_current, 0.04",
    "V3, set_power, 0",
    "V2, set_enabled, false"
  })
  void aPauseIsTheSmallestLimitAndAStandbyAndNeverAZero(
      Interface version, String command, String value) {
    Rig evse = Bus.charging(version, "", "ordinary").command(command, value).advance(ofSeconds(1));
    evse.during(ofMinutes(1), outlet -> outlet.drawnAmperes() == 0);

    assertThat(limitsOnTheWire(evse, version)).endsWith(0.1).doesNotContain(0.0);
    assertThat(evse.stage().output().mode()).isEqualTo(Mode.STANDBY);
    assertThat(enables(evse)).containsExactly("Not_Allowed", "Allowed");
    assertThat(evse.text("status")).isEqualTo("suspended_evse");

    evse.command("release", "PRESS").command("set_enabled", "true");
    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(2));
  }

  @Test
  void aPauseBeforePowerFlowsWithholdsThePermissions() {
    Rig evse = Bus.ccs(Interface.V3, "").arrive("ordinary");
    Bus.untilStep(evse, "negotiating");
    evse.command("set_current", "0").advance(ofSeconds(30));

    assertThat(Bus.flag(evse, "Charge_Parameters_Done")).containsOnly("Not_Done");
    assertThat(Bus.modes(evse)).containsOnly("off");
    evse.command("set_current", "40").until(outlet -> outlet.drawnAmperes() == 40);
  }

  @Test
  void limitsAreAHundredMillisecondsApartAndReachTheVehicleBeforeTheirFlag() {
    Rig evse = Bus.ccs(Interface.V3, "", Quirk.LIMITS_FIXED_AT_PARAMETERS).arrive("ordinary");
    Bus.untilStep(evse, "negotiating");
    evse.command("set_current", "0").advance(ofSeconds(5));
    for (int amperes = 0; amperes < 2; amperes++) {
      evse.command("set_current", "0." + (2 + amperes)).advance(ofMillis(35));
    }
    evse.command("set_current", "40").until(outlet -> outlet.drawnAmperes() == 40);

    List<Long> times = evse.sent("DC_Power_Parameters").stream().map(Rig.Sent::atMillis).toList();
    assertThat(IntStream.range(1, times.size()).mapToLong(i -> times.get(i) - times.get(i - 1)))
        .allMatch(gap -> gap >= 100);
  }

  @ParameterizedTest
  @CsvSource({"'', 10000, 10000", "max_power_w: 15000, 1000000, 15000"})
  void wattsAreDividedByTheMeasuredVoltageAndNeverExceeded(
      String settings, String asked, double watts) {
    Rig evse = Bus.ccs(Interface.V3, settings).command("set_power", asked).arrive("stubborn");
    DoubleSupplier power =
        () -> evse.stage().output().voltageV() * evse.stage().output().currentA();

    evse.during(ofSeconds(60), outlet -> power.getAsDouble() <= watts);
    assertThat(power.getAsDouble()).isGreaterThan(watts * 0.97);
  }

  @Test
  void noSetpointIsAboveTheRatings() {
    Rig evse = Bus.charging(Interface.V2, "max_voltage_v: 450", "ordinary");
    Bus.inject(
            evse,
            Interface.V2
                .blank("Charging_Loop", 1)
                .with("Target_Voltage", 900)
                .with("Target_Current", 400))
        .lose("Target_Current")
        .advance(ofSeconds(1));

    assertThat(evse.stage().setpoints())
        .last()
        .matches(setpoint -> setpoint.voltageV() == 450 && setpoint.currentA() == 80);
  }

  @Test
  void inRangeModeTheBridgeChoosesAndStandsByIfNothingFits() {
    assertThat(
            Bus.charging(Interface.V3, "", "dynamic", Quirk.BIDIRECTIONAL).outlet().drawnAmperes())
        .isEqualTo(80);

    Rig evse =
        Bus.charging(Interface.V3, "", "demanding")
            .command("set_current", "19")
            .advance(ofSeconds(1));
    assertThat(evse.during(ofSeconds(10), DEAD).text("reason")).isEqualTo("outside_vehicles_range");
  }

  @ParameterizedTest
  @CsvSource({
    "V3, exporting, ''",
    "V3, export_only, ''",
    "V3, exporting, " + V2G,
    "V3, export_only, " + V2G,
    "V2, exporting, " + V2G
  })
  void noVehicleIsDischargedUnasked(Interface version, String vehicle, String settings) {
    Rig evse =
        Bus.ccs(version, settings, Quirk.BIDIRECTIONAL).arrive(vehicle).advance(ofSeconds(40));

    assertThat(evse.text("step")).isEqualTo("standby");
    assertThat(evse.stage().setpoints()).noneMatch(setpoint -> setpoint.currentA() < 0);
    if (settings.isEmpty()) {
      assertThat(evse.refusal("set_discharge", "10")).isEqualTo("unsupported");
      assertThat(Bus.sent(evse, "DC_Power_Parameters", "Maximum_Discharge_Current"))
          .containsOnly("0.1");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dynamic, 70, -50",
    "export_only, 20, -20",
    "exporting, 45, -40",
    "exporting, 10, -10"
  })
  void aDischargeIsAsAskedWithinTheRatingAndTheVehiclesWish(
      String vehicle, String asked, double amperes) {
    Rig evse =
        Bus.ccs(Interface.V3, V2G, Quirk.BIDIRECTIONAL).arrive(vehicle).advance(ofSeconds(30));

    assertThat(evse.command("set_discharge", asked).advance(ofSeconds(10)).outlet().drawnAmperes())
        .isEqualTo(amperes);
    assertThat(List.of(evse.text("status"), evse.text("step")))
        .containsExactly("charging", "discharging");
  }

  @Test
  void exportedEnergyIsCountedApartAndTheRequestEndsWithItsTimeOrItsSession() {
    Rig evse = Bus.charging(Interface.V3, V2G, "dynamic", Quirk.BIDIRECTIONAL);
    evse.command("set_discharge", "{\"value\": 30, \"ttl_s\": 120}").advance(ofSeconds(140));
    assertThat(evse.outlet().drawnAmperes()).isEqualTo(80);
    evse.command("set_discharge", "30").depart().advance(ofSeconds(20));

    JsonObject session = evse.last("session");
    assertThat(session.get("exported_energy_wh").getAsDouble())
        .isGreaterThan(300)
        .isCloseTo(evse.stage().output().exportedWh(), within(2.0));
    assertThat(session.get("energy_wh").getAsDouble())
        .isCloseTo(evse.stage().output().deliveredWh(), within(2.0));
    assertThat(evse.refusal("set_discharge", "30")).isEqualTo("no_session");

    evse.shutDownBridge();
    evse.startBridge()
        .arrive("dynamic")
        .during(ofSeconds(40), outlet -> outlet.drawnAmperes() >= 0);
    assertThat(evse.last("telemetry").get("exported_energy_wh"))
        .isEqualTo(session.get("exported_energy_wh"));
  }

  @Test
  void aDischargeKeepsToThePowerRatingAndEndsAtOnceWithAStop() {
    Rig evse =
        Bus.charging(
            Interface.V3,
            V2G + "; max_power_w: 10000",
            "dynamic",
            Quirk.BIDIRECTIONAL,
            Quirk.NO_SEQUENCE_FLAGS);
    evse.command("set_discharge", "50").advance(ofSeconds(10));
    assertThat(evse.outlet().drawnAmperes() * evse.stage().output().voltageV())
        .isBetween(-10_000.0, -9500.0);

    assertThat(evse.command("stop", "PRESS").until(DEAD)).isLessThan(ofSeconds(1));
    assertThat(Bus.charging(Interface.V2, V2G, "ordinary").refusal("set_discharge", "10"))
        .isEqualTo("unsupported");
  }

  @Test
  void aVehicleThatBeginsAgainGetsOnlyWhatIsLeftOfItsEnergy() {
    Rig evse = Bus.charging(Interface.V3, "", "ordinary").command("set_energy_limit", "300");

    evse.sim("full").advance(ofSeconds(15)).sim("restart").advance(ofMinutes(2));
    assertThat(evse.outlet().deliveredWh()).isBetween(299.0, 315.0);
  }
}
