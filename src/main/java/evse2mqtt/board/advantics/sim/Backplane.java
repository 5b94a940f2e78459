package evse2mqtt.board.advantics.sim;

/** What the parts of one running controller share. */
record Backplane(
    PistolSetup setup, Cabinet cabinet, PistolPort port, LastHeard host, Annunciator alarm) {

  boolean has(Quirk quirk) {
    return setup.has(quirk);
  }

  double derating() {
    return Ceilings.derating(setup, host.modulesCelsius());
  }

  /** Whether the power modules are too hot to go on, which is then noted. */
  boolean noticesOverheating() {
    boolean hot = has(Quirk.TEMPERATURE_DERATING) && host.modulesCelsius() >= Ceilings.HOT_CELSIUS;
    if (hot) {
      alarm.note("HighTemperature");
    }
    return hot;
  }

  double insulationKohm() {
    return has(Quirk.OWN_INSULATION_MONITOR) ? cabinet.insulationKohm() : host.insulationKohm();
  }
}
