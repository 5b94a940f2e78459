/**
 * Tells a service manager that the bridge is ready and alive. Uses {@code evse} for the control
 * threads, and {@code link} to load native code.
 */
@NullMarked
package evse2mqtt.service;

import org.jspecify.annotations.NullMarked;
