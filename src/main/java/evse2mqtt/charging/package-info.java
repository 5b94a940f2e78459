/**
 * The rules that every kind of board shares: limits, authorisation, sessions and faults. Facts and
 * the time go in, wishes come out.
 *
 * <p>Uses no other package, and no I/O, thread or clock.
 */
@NullMarked
package evse2mqtt.charging;

import org.jspecify.annotations.NullMarked;
