/**
 * Resets a board from outside its link: by a GPIO line of Linux, or by running a program.
 *
 * <p>Uses no other package.
 */
@NullMarked
package evse2mqtt.link.reset;

import org.jspecify.annotations.NullMarked;
