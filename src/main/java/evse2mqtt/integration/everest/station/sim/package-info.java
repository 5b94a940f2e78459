/** A simulated EVerest with one AC outlet. It shares only the form of a message with the driver. */
@NullMarked
package evse2mqtt.integration.everest.station.sim;

import org.jspecify.annotations.NullMarked;
