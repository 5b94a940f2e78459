/**
 * What a board is: the few interfaces that each family's folder fills in.
 *
 * <p>May use {@code charging}, {@code link}, {@code sim} and {@code config.yaml}. Knows nothing of
 * MQTT.
 */
@NullMarked
package evse2mqtt.board;

import org.jspecify.annotations.NullMarked;
