package evse2mqtt.charging;

import org.jspecify.annotations.Nullable;

/**
 * What a board says it can do.
 *
 * @param maximum null if it sets no limit of its own
 */
public record Ratings(Amperes minimum, @Nullable Amperes maximum, boolean switchesPhases) {}
