/**
 * The charge point's behaviour. One thread drives it, and it has no socket or clock of its own, so
 * a test can run it through a day in a moment.
 */
@NullMarked
package evse2mqtt.integration.ocpp.point;

import org.jspecify.annotations.NullMarked;
