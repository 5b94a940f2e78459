/**
 * The Pionix Yeti, in both firmware generations: its protocols and drivers.
 *
 * <p>May use {@code board}, {@code board.framing}, {@code charging}, {@code link} and {@code
 * config.yaml}.
 */
@NullMarked
package evse2mqtt.board.yeti;

import org.jspecify.annotations.NullMarked;
