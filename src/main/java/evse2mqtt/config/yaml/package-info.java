/**
 * Typed, strict reading of a YAML file, with errors that name file, line, cause and remedy.
 *
 * <p>Uses no other package, so boards can declare their own settings with it.
 */
@NullMarked
package evse2mqtt.config.yaml;

import org.jspecify.annotations.NullMarked;
