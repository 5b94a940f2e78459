/**
 * An OCPP 1.6J charge point, as a process of its own that knows a bridge only by its public topics.
 *
 * <p>This package holds the threads and sockets; those below it hold the logic.
 */
@NullMarked
package evse2mqtt.integration.ocpp;

import org.jspecify.annotations.NullMarked;
