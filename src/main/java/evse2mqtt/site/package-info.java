/**
 * Circuits that several EVSEs share. {@link evse2mqtt.site.Allocation} says what each should get,
 * and {@link evse2mqtt.site.Site} gets there without ever passing a limit. Reports and the time go
 * in, grants come out.
 *
 * <p>May use {@code charging} and the settings, and no I/O, thread or clock.
 */
@NullMarked
package evse2mqtt.site;

import org.jspecify.annotations.NullMarked;
