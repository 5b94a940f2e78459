/**
 * Moves bytes to and from a board, over a serial port, TCP or a simulator, and keeps trying. CAN
 * buses and reset lines are in the packages below.
 *
 * <p>May use {@code sim}. Knows nothing of what the bytes mean.
 */
@NullMarked
package evse2mqtt.link;

import org.jspecify.annotations.NullMarked;
