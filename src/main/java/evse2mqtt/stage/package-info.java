/** The power electronics of a DC charger, as the bridge sees them, and a simulation of them. */
@NullMarked
package evse2mqtt.stage;

import org.jspecify.annotations.NullMarked;
