package evse2mqtt.config;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A whole configuration.
 *
 * @param bridgeId null to use the one kept in the data directory
 * @param ocpp null without that section
 * @param effective the settings as {@code check} prints them: with defaults, without secrets
 * @param warnings about settings that are valid but have no effect
 */
public record Config(
    @Nullable String bridgeId,
    MqttConfig mqtt,
    HomeAssistantConfig homeAssistant,
    EverestConfig everest,
    @Nullable OcppConfig ocpp,
    Path dataDir,
    List<EvseConfig> evses,
    SiteConfig site,
    List<String> effective,
    List<String> warnings) {}
