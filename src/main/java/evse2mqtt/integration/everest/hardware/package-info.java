/**
 * Serves a board to EVerest's modules {@code evse_board_support_API} and {@code powermeter_API}. It
 * only translates: the rules are in {@code charging.everest}.
 */
@NullMarked
package evse2mqtt.integration.everest.hardware;

import org.jspecify.annotations.NullMarked;
