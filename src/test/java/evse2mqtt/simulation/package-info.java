/**
 * Whole bridges against simulated hardware, on a virtual clock, through stories made from a seed.
 *
 * <p>The {@code Storyteller} decides what happens, the {@code World} makes it happen, and each
 * {@code Check} judges the hardware by the {@code Mandate}: what the commands so far allow. Times
 * are in milliseconds throughout.
 */
@NullMarked
package evse2mqtt.simulation;

import org.jspecify.annotations.NullMarked;
