/**
 * The rules for a board that is served to EVerest as its hardware: which of EVerest's orders stand,
 * and what it must be told. Topics and payloads are the integration's.
 */
@NullMarked
package evse2mqtt.charging.everest;

import org.jspecify.annotations.NullMarked;
