package evse2mqtt.board.ctrl22.sim;

import evse2mqtt.sim.Bay;

/** The parts that the firmware works with during one boot. */
record Mainboard(
    Edition edition, Bay bay, Ram ram, Uart uart, Switchgear switchgear, LockDrive lock, Adc adc) {

  static Mainboard reset(Edition edition, Bay bay, Terminals terminals, Eeprom eeprom) {
    var ram = new Ram(edition, eeprom);
    var uart = new Uart(bay);
    var switchgear = new Switchgear(bay, ram);
    switchgear.release();
    var adc = new Adc(edition.scale(), terminals, switchgear, ram, uart);
    return new Mainboard(edition, bay, ram, uart, switchgear, new LockDrive(bay, ram), adc);
  }
}
