package evse2mqtt.sim;

/**
 * Something that can be done to a simulated board, for help texts and docs.
 *
 * @param argument what it takes, in words; empty if nothing
 */
public record SimAction(String name, String argument, String effect) {}
