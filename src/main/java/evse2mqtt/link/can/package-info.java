/** CAN frames, and the ways to a bus. To a {@code Link}, a frame is a record of 13 bytes. */
@NullMarked
package evse2mqtt.link.can;

import org.jspecify.annotations.NullMarked;
