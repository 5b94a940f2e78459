/**
 * Simulated Yeti boards of both generations, with the vices of the real firmware.
 *
 * <p>May use {@code sim}, {@code board}, {@code board.framing}, the wire classes and {@code
 * Generation}, but no driver: it is their judge.
 */
@NullMarked
package evse2mqtt.board.yeti.sim;

import org.jspecify.annotations.NullMarked;
