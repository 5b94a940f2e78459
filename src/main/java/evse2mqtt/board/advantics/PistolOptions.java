package evse2mqtt.board.advantics;

import evse2mqtt.charging.Ratings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * @param controllerTimeout without its status for this long, the power goes off
 * @param feedbackTimeout null on AC, which has no power stage
 */
record PistolOptions(
    int pistol, Duration controllerTimeout, @Nullable Duration feedbackTimeout, Ratings ratings) {}
