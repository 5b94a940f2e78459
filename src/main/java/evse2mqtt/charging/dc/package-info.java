/** The rules for a controller that talks to the vehicle, and for the power stage beside it. */
@NullMarked
package evse2mqtt.charging.dc;

import org.jspecify.annotations.NullMarked;
