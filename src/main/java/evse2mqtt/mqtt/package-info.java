/**
 * The broker connection and the topic tree. One table of commands and one of payloads yield the
 * handlers, the JSON and {@code topics.md}.
 *
 * <p>May use {@code evse}, {@code charging}, {@code config}, {@code board} and {@code link}, but no
 * one board.
 */
@NullMarked
package evse2mqtt.mqtt;

import org.jspecify.annotations.NullMarked;
