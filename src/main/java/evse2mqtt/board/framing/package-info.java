/**
 * Protobuf with a CRC inside COBS frames, as the Yeti speaks it.
 *
 * <p>May use {@code board}.
 */
@NullMarked
package evse2mqtt.board.framing;

import org.jspecify.annotations.NullMarked;
