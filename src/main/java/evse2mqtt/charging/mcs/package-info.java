/** The rules for a safety controller of the Megawatt Charging System: Ready or NotReady. */
@NullMarked
package evse2mqtt.charging.mcs;

import org.jspecify.annotations.NullMarked;
