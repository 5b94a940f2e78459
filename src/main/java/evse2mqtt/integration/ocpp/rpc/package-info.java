/** OCPP-J: calls, results and errors on a WebSocket. No I/O, threads or clocks. */
@NullMarked
package evse2mqtt.integration.ocpp.rpc;

import org.jspecify.annotations.NullMarked;
