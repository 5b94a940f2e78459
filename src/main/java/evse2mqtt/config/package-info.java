/**
 * The configuration file as immutable settings, checked in full before anything is switched.
 *
 * <p>May use {@code config.yaml}, {@code charging}, {@code link} and {@code board}, but no one
 * board.
 */
@NullMarked
package evse2mqtt.config;

import org.jspecify.annotations.NullMarked;
