/**
 * Writes the charger entries with which evcc reads and commands the public topics.
 *
 * <p>May use {@code mqtt}, {@code evse} and what those use.
 */
@NullMarked
package evse2mqtt.integration.evcc;

import org.jspecify.annotations.NullMarked;
