/**
 * Announces each EVSE to Home Assistant as a device, whose entities read and command the public
 * topics.
 *
 * <p>May use {@code mqtt}, {@code evse} and what those use.
 */
@NullMarked
package evse2mqtt.integration.homeassistant;

import org.jspecify.annotations.NullMarked;
