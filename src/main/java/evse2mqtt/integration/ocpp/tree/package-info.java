/** A bridge as topics.md shows it to any client. No I/O, threads or clocks. */
@NullMarked
package evse2mqtt.integration.ocpp.tree;

import org.jspecify.annotations.NullMarked;
