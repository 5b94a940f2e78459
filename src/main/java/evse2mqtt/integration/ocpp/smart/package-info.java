/** Smart Charging: profiles, their composite, and the sharing of a maximum. Time is an argument. */
@NullMarked
package evse2mqtt.integration.ocpp.smart;

import org.jspecify.annotations.NullMarked;
