/** An Advantics charge controller on a CAN bus: the driver of one pistol. */
@NullMarked
package evse2mqtt.board.advantics;

import org.jspecify.annotations.NullMarked;
