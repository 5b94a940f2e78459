package evse2mqtt.board.chargebyte.parameters;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Spelling;
import evse2mqtt.config.yaml.YamlValue;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The words that a field takes.
 *
 * @param words each is stored as its index
 * @param synonyms other spellings of those words
 */
record Vocabulary(List<String> words, Map<String, String> synonyms) {
  static final String DISABLED = "disabled";
  static final String NORMALLY_OPEN = "with-feedback-normally-open";

  private static final String NORMALLY_CLOSED = "with-feedback-normally-closed";
  private static final Map<String, String> OFF_WORDS =
      Map.of("disable", DISABLED, "none", DISABLED, "off", DISABLED);

  static Vocabulary contactorTypes(BlockLayout layout) {
    return layout.atLeast(BlockLayout.V1)
        ? new Vocabulary(
            List.of(DISABLED, "without-feedback", NORMALLY_OPEN, NORMALLY_CLOSED),
            Map.of("none", DISABLED, "with-feedback", NORMALLY_CLOSED))
        : new Vocabulary(
            List.of(DISABLED, "without-feedback", "with-feedback"), Map.of("none", DISABLED));
  }

  static Vocabulary polarities(BlockLayout layout) {
    return new Vocabulary(
        layout.atLeast(BlockLayout.V2)
            ? List.of(DISABLED, "active-low", "active-high")
            : List.of(DISABLED, "active-low"),
        OFF_WORDS);
  }

  static boolean meansOff(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    return word.equals(DISABLED) || OFF_WORDS.containsKey(word);
  }

  int read(YamlValue value) throws ConfigException {
    String text = value.text(Kind.oneOf(words));
    String word = text.toLowerCase(Locale.ROOT);
    int code = words.indexOf(synonyms.getOrDefault(word, word));
    if (code < 0) {
      throw value.error(
          "must be " + Kind.oneOf(words) + ", not " + YamlValue.quote(text) + "." + hint(word));
    }
    return code;
  }

  /** A code without a word gets one that no build accepts. */
  String write(int code) {
    return code < words.size() ? words.get(code) : "unknown-" + code;
  }

  private String hint(String word) {
    for (BlockLayout layout : BlockLayout.values()) {
      Vocabulary same = words.contains("active-low") ? polarities(layout) : contactorTypes(layout);
      if (same.words.contains(word)) {
        return " That needs --layout " + layout.number() + " and a firmware that reads it.";
      }
    }
    return Spelling.nearest(word, words).isPresent() ? " " + Spelling.advice(word, words) : "";
  }
}
