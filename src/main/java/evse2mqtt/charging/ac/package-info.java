/**
 * AC charging by IEC 61851-1 basic signalling: a sequencer for each way of sharing the sequence
 * with the board or with EVerest, and the supervision that they need.
 *
 * <p>May use {@code charging}. No I/O, thread or clock.
 */
@NullMarked
package evse2mqtt.charging.ac;

import org.jspecify.annotations.NullMarked;
