/**
 * Supervises a whole station that has a controller of its own, and is only told limits and errands.
 */
@NullMarked
package evse2mqtt.charging.station;

import org.jspecify.annotations.NullMarked;
