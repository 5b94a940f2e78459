package evse2mqtt.board;

/** What a driver knows about its board beyond the facts that the rules need. */
public record Diagnostics(Identity identity, long badFrames, long reboots) {}
