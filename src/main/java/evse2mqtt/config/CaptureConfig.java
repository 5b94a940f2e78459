package evse2mqtt.config;

import com.google.gson.JsonObject;
import java.nio.file.Path;

/**
 * Where an EVSE's traffic is recorded.
 *
 * @param maxBytes of the file and its predecessor together
 * @param settings the EVSE's section as it was written, without what may be secret
 */
public record CaptureConfig(Path file, long maxBytes, JsonObject settings) {}
