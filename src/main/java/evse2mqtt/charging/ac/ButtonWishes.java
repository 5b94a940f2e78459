package evse2mqtt.charging.ac;

import evse2mqtt.charging.Amperes;

/**
 * What a board with a start button should be doing.
 *
 * @param current what it may offer; zero to withhold or pause
 * @param cut open the contactor now, under load if need be
 * @param unlock end the visit, and free the plug
 */
public record ButtonWishes(Amperes current, int phases, boolean cut, boolean unlock) {}
