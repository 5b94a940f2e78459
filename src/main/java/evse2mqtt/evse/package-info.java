/**
 * One running EVSE: its thread feeds bytes, commands and the time to the driver and the rules,
 * carries out the result, and tells an audience.
 *
 * <p>May use {@code charging}, {@code board}, {@code link}, {@code store} and {@code config}. Knows
 * nothing of MQTT, or of any one board.
 */
@NullMarked
package evse2mqtt.evse;

import org.jspecify.annotations.NullMarked;
