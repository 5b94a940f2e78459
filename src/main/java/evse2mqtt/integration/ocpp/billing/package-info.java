/**
 * Turns the bridge's sessions into transactions, keeps them, and delivers them in order. No I/O,
 * threads or clocks.
 */
@NullMarked
package evse2mqtt.integration.ocpp.billing;

import org.jspecify.annotations.NullMarked;
