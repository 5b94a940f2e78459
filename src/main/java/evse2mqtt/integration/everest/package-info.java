/**
 * What every coupling to EVerest shares: its broker, the names of its topics, and its messages.
 *
 * <p>May use {@code mqtt}, {@code evse} and what those use.
 */
@NullMarked
package evse2mqtt.integration.everest;

import org.jspecify.annotations.NullMarked;
