/**
 * Simulated AGCCS Ctrl22 boards, with the vices of the real firmware.
 *
 * <p>May use {@code sim} and nothing else: it is the judge of the driver and of the field tools.
 */
@NullMarked
package evse2mqtt.board.ctrl22.sim;

import org.jspecify.annotations.NullMarked;
