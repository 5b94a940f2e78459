/**
 * A simulated safety controller of the Charge Control Y, with the vices of the real firmware.
 *
 * <p>May use {@code sim} and {@code Packet}. It packs its own bits, so that it can judge the
 * driver's.
 */
@NullMarked
package evse2mqtt.board.chargebyte.sim;

import org.jspecify.annotations.NullMarked;
