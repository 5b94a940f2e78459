/** Reading JSON that anybody may have written. It uses no other package. */
@NullMarked
package evse2mqtt.json;

import org.jspecify.annotations.NullMarked;
