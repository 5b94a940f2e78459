/**
 * A simulated Advantics charge controller and its vehicles, with the vices of the real one.
 *
 * <p>May use {@code sim}, {@code CanFrame} and the signal tables. Like the real controller, it
 * knows the power stage only from what the host reports.
 */
@NullMarked
package evse2mqtt.board.advantics.sim;

import org.jspecify.annotations.NullMarked;
