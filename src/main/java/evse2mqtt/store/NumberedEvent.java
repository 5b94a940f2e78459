package evse2mqtt.store;

import evse2mqtt.charging.Event;
import java.time.Instant;

/** An event as it is published. One that is sent again has the same number and time. */
public record NumberedEvent(long seq, Instant at, Event event) {}
