package evse2mqtt.board;

import com.google.gson.JsonObject;
import org.jspecify.annotations.Nullable;

/**
 * One message of a board's own protocol, under the vendor's names.
 *
 * @param name null for a sound frame that holds no known message
 */
public record BoardMessage(@Nullable String name, JsonObject fields) {}
