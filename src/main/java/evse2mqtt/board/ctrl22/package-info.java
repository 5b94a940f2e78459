/** The AGCCS Ctrl22: its line protocol and driver. */
@NullMarked
package evse2mqtt.board.ctrl22;

import org.jspecify.annotations.NullMarked;
