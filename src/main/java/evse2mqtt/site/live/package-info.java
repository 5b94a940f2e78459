/**
 * Joins the circuits to EVSEs, meters, commands and the store. An EVSE of this bridge is read by
 * the same public payloads as one of another, but without the broker.
 *
 * <p>May use {@code site}, {@code mqtt}, {@code evse}, {@code store} and the settings.
 */
@NullMarked
package evse2mqtt.site.live;

import org.jspecify.annotations.NullMarked;
