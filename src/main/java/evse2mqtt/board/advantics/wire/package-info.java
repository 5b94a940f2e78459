/** The Generic EVSE CAN interface: one table of signals for each version. */
@NullMarked
package evse2mqtt.board.advantics.wire;

import org.jspecify.annotations.NullMarked;
