package evse2mqtt.charging.mcs;

/**
 * What a safety controller should be doing.
 *
 * @param reset true for one step: pull its reset line
 */
public record McsWishes(boolean ready, boolean reset) {}
