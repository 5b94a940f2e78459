/**
 * CAN frames, and the ways to a bus. To a {@code Link}, a frame is a record of 13 bytes.
 *
 * <p>May use {@code link}. Of an identifier, it knows only that the top five bits name a pistol.
 */
@NullMarked
package evse2mqtt.link.can;

import org.jspecify.annotations.NullMarked;
