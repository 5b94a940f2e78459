/**
 * A simulated AD-ACEVSE22KWZ kit. Its firmware is closed, so the open questions are switchable.
 *
 * <p>May use {@code sim}, {@code board}, {@code board.framing}, the wire classes and {@code
 * KitProtocol}, but no driver: it is their judge.
 */
@NullMarked
package evse2mqtt.board.adi.sim;

import org.jspecify.annotations.NullMarked;
