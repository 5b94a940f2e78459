/**
 * What survives a restart, in the data directory. Nothing here makes a control thread wait.
 *
 * <p>May use {@code charging}.
 */
@NullMarked
package evse2mqtt.store;

import org.jspecify.annotations.NullMarked;
