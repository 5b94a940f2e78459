package evse2mqtt.config;

import evse2mqtt.charging.Amperes;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The section {@code meter} of a circuit. */
public final class MeterSettings {
  private static final Setting<String> TOPIC =
      new Setting<>(
          "topic",
          Kind.matching("a topic without + or #", "[^+#\\p{Cc}]{1,1024}"),
          null,
          "Required. One, or a list of three for L1, L2 and L3.");
  private static final Setting<String> PATH =
      new Setting<>(
          "path",
          Kind.matching(
              "keys such as `meters[0].current`",
              "/.*|[^.\\[\\]]*+((^|\\.)[^.\\[\\]]++|\\[\\d++])*+"),
          null,
          "Where the number is in a JSON payload; one, or three. For keys with dots, use a JSON"
              + " pointer such as `/obis/31.7.0`.");
  private static final Setting<Amperes> FALLBACK =
      new Setting<>(
          "fallback_current_a",
          CircuitSettings.amperes(0),
          null,
          "Required: what the EVSEs together may take while there is no good reading.");
  private static final Setting<Duration> STALE_AFTER =
      new Setting<>("stale_after_s", Kind.seconds(1, 300), "15", "How long a reading counts.");
  public static final List<Setting<?>> ALL = List.of(TOPIC, PATH, FALLBACK, STALE_AFTER);

  private MeterSettings() {}

  static SiteConfig.Meter read(Section meter, Amperes maximum) throws ConfigException {
    meter.allowOnly(ALL);
    List<String> topics =
        meter.has(TOPIC.key()) ? perPhase(meter, TOPIC) : Collections.nCopies(3, meter.get(TOPIC));
    List<String> paths = meter.has(PATH.key()) ? perPhase(meter, PATH) : Collections.nCopies(3, "");
    Amperes fallback = meter.get(FALLBACK);
    if (maximum.isBelow(fallback)) {
      throw meter.error(
          FALLBACK.key(),
          "the meter's fallback_current_a is above the circuit's "
              + maximum
              + ". Give what is left at the highest other load.");
    }
    return new SiteConfig.Meter(
        IntStream.range(0, 3)
            .mapToObj(phase -> new SiteConfig.Reading(topics.get(phase), steps(paths.get(phase))))
            .toList(),
        meter.get(STALE_AFTER),
        fallback);
  }

  private static List<String> perPhase(Section meter, Setting<String> setting)
      throws ConfigException {
    List<String> values = meter.oneOrMore(setting);
    if (values.size() == 1) {
      return Collections.nCopies(3, values.get(0));
    }
    if (values.size() != 3) {
      throw meter.error(
          setting.key(), "give one " + setting.key() + ", or three for L1, L2 and L3.");
    }
    return values;
  }

  private static List<String> steps(String path) {
    if (path.startsWith("/")) {
      return Stream.of(path.substring(1).split("/", -1))
          .map(step -> step.replace("~1", "/").replace("~0", "~"))
          .toList();
    }
    return Stream.of(path.split("[.\\[\\]]", -1)).filter(step -> !step.isEmpty()).toList();
  }
}
