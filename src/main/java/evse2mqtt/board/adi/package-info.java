/** The Analog Devices AD-ACEVSE22KWZ kit: its protocol and driver. */
@NullMarked
package evse2mqtt.board.adi;

import org.jspecify.annotations.NullMarked;
