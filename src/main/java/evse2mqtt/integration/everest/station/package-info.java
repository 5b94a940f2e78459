/**
 * A station that EVerest controls, as a type of board. Its link carries each MQTT message as one
 * line, so that captures, {@code decode} and the simulator work as for any other.
 */
@NullMarked
package evse2mqtt.integration.everest.station;

import org.jspecify.annotations.NullMarked;
