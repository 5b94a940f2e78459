/**
 * What every simulated board shares: its interface, the cars, and their coming and going.
 *
 * <p>Uses no other package, so that a mistake in the rules cannot also hide in their judge.
 */
@NullMarked
package evse2mqtt.sim;

import org.jspecify.annotations.NullMarked;
