package evse2mqtt.board;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a charge controller says of itself, under the vendor's names. Null is what it has not said.
 *
 * @param diagnostics the flags that are set; when idle they describe the last charge
 * @param limiting which limits bind now
 * @param outputs as the bridge has set them
 */
public record ControllerData(
    @Nullable List<String> diagnostics,
    @Nullable List<String> limiting,
    @Nullable String insulationMonitor,
    Map<String, String> versions,
    Map<String, Boolean> inputs,
    Map<String, Integer> outputs) {
  public static final ControllerData NONE =
      new ControllerData(null, null, null, Map.of(), Map.of(), Map.of());
}
