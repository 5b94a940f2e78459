/** The safety controller of chargebyte's Charge Control Y: its protocol and driver. */
@NullMarked
package evse2mqtt.board.chargebyte;

import org.jspecify.annotations.NullMarked;
