package evse2mqtt.simulation.site;

import java.util.List;

/** The boards that can be in a circuit. */
enum Make {
  YETI_V2("yeti, link: 'sim:v2'", 0),
  YETI_V1("yeti, link: 'sim:v1'", 12_000),
  ADI_KIT("adi-acevse, link: 'sim:usual'", 20_000),
  CTRL22("ctrl22, link: 'sim:1.5'", 25_000),
  CTRL22_DENYING("ctrl22, link: 'sim:denying'", 0),
  CTRL22_EARLY("ctrl22, link: 'sim:1.3'", 45_000),
  EVEREST("everest, link: sim", 20_000),
  AC_PISTOL("advantics, link: 'sim:ac', output: ac, controller_timeout_s: 0.5", 0),
  CCS(
      "advantics, link: 'sim:v3', max_voltage_v: 500, power_stage: sim, controller_timeout_s: 0.5",
      0),
  CCS_V2(
      "advantics, link: 'sim:v2', max_voltage_v: 500, power_stage: sim, controller_timeout_s: 0.5",
      0);

  final String settings;

  /**
   * After a reboot it charges alone. A bridge that hears it needs this long to end that, with the
   * slowest car. 0 for a board that waits.
   */
  final int regainedWithin;

  Make(String settings, int regainedWithin) {
    this.settings = "board: " + settings;
    this.regainedWithin = regainedWithin;
  }

  boolean isDc() {
    return this == CCS || this == CCS_V2;
  }

  boolean isAdvantics() {
    return isDc() || this == AC_PISTOL;
  }

  boolean isCtrl22() {
    return name().startsWith("CTRL22");
  }

  boolean switchesPhases() {
    return this == YETI_V2 || this == CTRL22 || this == CTRL22_DENYING;
  }

  List<String> cars() {
    if (isAdvantics()) {
      return List.of("ordinary");
    }
    return isCtrl22()
        ? List.of("ordinary", "slow_to_stop")
        : List.of("ordinary", "ordinary", "slow_to_stop", "simplified");
  }
}
