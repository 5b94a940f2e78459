/** Records all that goes into an EVSE and out to its board, and plays it back. */
@NullMarked
package evse2mqtt.capture;

import org.jspecify.annotations.NullMarked;
