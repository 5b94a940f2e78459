package evse2mqtt.evse;

import static java.time.Duration.ofSeconds;

import java.util.List;

/** Takes an EVSE through a day, so that it publishes every kind of payload, nulls included. */
public final class Tour {
  /** A board, and settings that change what it shows. */
  public record Subject(String variant, String settings) {
    public Rig unattended() {
      return Rig.unattended(variant, settings);
    }
  }

  public static final List<Subject> SUBJECTS =
      List.of(
          new Subject(
              "v2", "authorization: required; phase_change_with_car: both; maintenance: true"),
          new Subject("v2.1", "connector: tethered; phases: 1; max_current_a: 40"),
          new Subject("v1", "control_mode: none"),
          new Subject("v1", "listen_only: true"),
          new Subject("adi-acevse:usual", "max_current_a: 32"),
          new Subject("ctrl22:1.5", ""),
          new Subject("charge-control-y:0.3.1", ""),
          new Subject(
              "advantics:v3",
              "max_discharge_current_a: 40; power_stage: mqtt; reset_command: [pulse]"),
          new Subject("advantics:ac", ""));

  private Tour() {}

  /** Any of the commands may be refused; that is a payload too. */
  public static Rig take(Rig evse) {
    evse.startBridge().advance(ofSeconds(8));
    evse.send("present_token", "stranger");
    evse.send("authorize", "friend");
    evse.send("set_energy_limit", "50000");
    evse.arrive("ordinary").advance(ofSeconds(25));
    evse.send("set_current/homeassistant", "5000");
    evse.send("set_power/solar", "{\"value\": 6900, \"ttl_s\": 2, \"id\": 7}");
    evse.advance(ofSeconds(3)).send("set_current/homeassistant", "0");
    evse.advance(ofSeconds(1)).send("set_enabled", "false");
    evse.advance(ofSeconds(1)).send("emergency_stop", "");
    evse.advance(ofSeconds(5)).depart().advance(ofSeconds(12)).send("clear_faults", "PRESS");
    evse.send("get_sessions", "0");
    evse.send("set_current", "NaN");
    return evse.sim("fault", "silence").advance(ofSeconds(12));
  }
}
