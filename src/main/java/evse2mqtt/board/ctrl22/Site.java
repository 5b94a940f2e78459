package evse2mqtt.board.ctrl22;

import evse2mqtt.charging.Amperes;

/** What the configuration says of the installation. */
record Site(Amperes limit, int phases, double nominalVoltageV) {}
