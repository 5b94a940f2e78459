package evse2mqtt.board;

import org.jspecify.annotations.Nullable;

/**
 * What a driver knows about its board beyond the facts that the rules need.
 *
 * @param protocol as {@code decode} names it; null until the board has been heard
 */
public record Diagnostics(
    @Nullable String protocol, @Nullable String firmware, long badFrames, long reboots) {}
