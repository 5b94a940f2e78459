package evse2mqtt.charging;

/** What a board says it can do. */
public record Ratings(Amperes minimum, Amperes maximum, boolean switchesPhases) {}
