/**
 * AC charging by IEC 61851-1 basic signalling: one sequencer for boards that only drive the pilot,
 * one for boards that run the sequence themselves, and the supervision that both need.
 *
 * <p>May use {@code charging}. No I/O, thread or clock.
 */
@NullMarked
package evse2mqtt.charging.ac;

import org.jspecify.annotations.NullMarked;
