/**
 * Tools for a person at the charger: firmware, first installation and stored parameters. Each has
 * the board to itself while it runs, so the code simply blocks.
 *
 * <p>May use {@code link}, the boards' wire formats and {@code config.yaml}, but no driver.
 */
@NullMarked
package evse2mqtt.field;

import org.jspecify.annotations.NullMarked;
