package evse2mqtt.config.yaml;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * One mapping of the file. It notes each value it hands out, so that {@code check} can list them.
 */
public final class Section {
  private final String file;
  private final String path;
  private final int line;
  private final Map<String, NodeTuple> entries = new LinkedHashMap<>();
  private final Map<String, String> effective = new LinkedHashMap<>();
  private final Set<String> omitted = new HashSet<>();
  private @Nullable List<String> allowed;
  private final Map<String, Section> children = new LinkedHashMap<>();

  private Section(String file, String path, int line) {
    this.file = file;
    this.path = path;
    this.line = line;
  }

  static Section root(String file, @Nullable Node node) throws ConfigException {
    return new Section(file, "", 1).fill(node);
  }

  private Section fill(@Nullable Node node) throws ConfigException {
    if (node == null || isBlank(node)) {
      return this;
    }
    if (!(node instanceof MappingNode mapping)) {
      throw at(
          lineOf(node),
          (path.isEmpty() ? "the file" : path) + " must be made of \"key: value\" lines.");
    }
    for (NodeTuple entry : mapping.getValue()) {
      if (!(entry.getKeyNode() instanceof ScalarNode key)) {
        throw at(lineOf(entry.getKeyNode()), "a key must be a plain word.");
      }
      if (key.getValue().equals("<<")) {
        throw at(lineOf(key), "merging with << is not supported. Write the keys out.");
      }
      NodeTuple first = entries.putIfAbsent(key.getValue(), entry);
      if (first != null) {
        throw at(
            lineOf(key),
            quoteKey(key.getValue())
                + where()
                + " is already on line "
                + lineOf(first.getKeyNode())
                + ". Keep one.");
      }
    }
    return this;
  }

  /** Refuses every other key: a typo must never switch a protection off. */
  public void allowOnly(List<Setting<?>> settings, String... sections) throws ConfigException {
    List<String> known =
        Stream.concat(settings.stream().map(Setting::key), Stream.of(sections)).toList();
    allowed = known;
    for (String key : entries.keySet()) {
      if (known.contains(key)) {
        continue;
      }
      Optional<String> nearest = Spelling.nearest(key, known);
      // In {password: a,b} the rest of the password looks like a key without a value.
      boolean quotable =
          nearest.isPresent() || !isBlank(requireNonNull(entries.get(key)).getValueNode());
      String remedy = Spelling.advice(key, known);
      throw error(
          key, "unknown key" + (quotable ? " " + quoteKey(key) : "") + where() + ". " + remedy);
    }
  }

  public List<String> keys() {
    return List.copyOf(entries.keySet());
  }

  public boolean has(String key) {
    return entries.containsKey(key);
  }

  /** The section under a key; an empty one if the key is absent. */
  public Section section(String key) throws ConfigException {
    Section known = children.get(key);
    if (known != null) {
      return known;
    }
    NodeTuple entry = entries.get(key);
    var child = new Section(file, path.isEmpty() ? key : path + "." + key, lineOf(key));
    children.put(key, child);
    return child.fill(entry == null ? null : entry.getValueNode());
  }

  /** The value or its default; an error if there is neither. */
  public <T> T get(Setting<T> setting) throws ConfigException {
    Optional<T> value = find(setting);
    if (value.isEmpty()) {
      throw at(
          line,
          "\"%s\" is missing%s. Add it: %s. %s"
              .formatted(setting.key(), where(), setting.kind().expected(), setting.meaning()));
    }
    return value.get();
  }

  public <T> Optional<T> find(Setting<T> setting) throws ConfigException {
    return find(setting, setting.byDefault());
  }

  /** For a default that depends on other settings. */
  public <T> Optional<T> find(Setting<T> setting, @Nullable String byDefault)
      throws ConfigException {
    NodeTuple entry = entries.get(setting.key());
    String text = entry == null ? byDefault : scalar(setting, entry.getValueNode());
    if (text == null) {
      return Optional.empty();
    }
    T value = parse(setting, text, lineOf(setting.key()));
    // Keywords are shown as they were understood: "ON" as true.
    boolean keyword = value instanceof Boolean || value instanceof Enum<?>;
    String shown = keyword ? value.toString().toLowerCase(Locale.ROOT) : text;
    note(setting.key(), setting.kind().confidential() ? "(hidden)" : shown, entry == null);
    return Optional.of(value);
  }

  public <T> List<T> list(Setting<T> setting) throws ConfigException {
    NodeTuple entry = entries.get(setting.key());
    if (entry == null || isBlank(entry.getValueNode())) {
      return List.of();
    }
    if (!(entry.getValueNode() instanceof SequenceNode sequence)) {
      throw error(
          setting.key(), setting.key() + where() + " must be a list, such as [first, second].");
    }
    var values = new ArrayList<T>();
    for (Node item : sequence.getValue()) {
      values.add(parse(setting, scalar(setting, item), lineOf(item)));
    }
    note(
        setting.key(),
        setting.kind().confidential() ? "(" + values.size() + " hidden)" : values.toString(),
        false);
    return List.copyOf(values);
  }

  /** A list, or a single value that stands for a list of one. */
  public <T> List<T> oneOrMore(Setting<T> setting) throws ConfigException {
    NodeTuple entry = entries.get(setting.key());
    return entry != null && entry.getValueNode() instanceof SequenceNode
        ? list(setting)
        : find(setting).map(List::of).orElse(List.of());
  }

  /** Sets what {@code check} shows for a key. */
  public void note(String key, String text, boolean isDefault) {
    if (!omitted.contains(key) && (allowed == null || allowed.contains(key))) {
      effective.put(key, isDefault ? text + "  # default" : text);
    }
  }

  /** Keeps settings that have no effect here out of what {@code check} shows. */
  public void omit(List<Setting<?>> settings) {
    settings.forEach(setting -> omitted.add(setting.key()));
  }

  /** The same, for one that has been read already. */
  public void forget(String key) {
    effective.remove(key);
  }

  /** The section as it was written, once it has been read without error. Scalars stay text. */
  public JsonObject asJson() {
    var json = new JsonObject();
    entries.forEach((key, entry) -> json.add(key, asJson(entry.getValueNode())));
    return json;
  }

  private static JsonElement asJson(Node node) {
    if (node instanceof SequenceNode sequence) {
      var array = new JsonArray();
      sequence.getValue().forEach(item -> array.add(asJson(item)));
      return array;
    }
    if (node instanceof MappingNode mapping) {
      var json = new JsonObject();
      mapping
          .getValue()
          .forEach(
              entry ->
                  json.add(asJson(entry.getKeyNode()).getAsString(), asJson(entry.getValueNode())));
      return json;
    }
    return new JsonPrimitive(((ScalarNode) node).getValue());
  }

  private String scalar(Setting<?> setting, Node node) throws ConfigException {
    if (node instanceof ScalarNode scalar && !isBlank(scalar)) {
      return scalar.getValue();
    }
    String found = isBlank(node) ? " has no value" : " is not a single value";
    throw at(
        lineOf(node),
        setting.key() + where() + found + ". It must be " + setting.kind().expected() + ".");
  }

  private <T> T parse(Setting<T> setting, String text, int atLine) throws ConfigException {
    try {
      return setting.kind().parse().apply(text);
    } catch (IllegalArgumentException e) {
      boolean hide = setting.kind().confidential() || text.contains("@");
      String found = hide ? "" : ", not " + YamlValue.quote(text);
      throw at(
          atLine, setting.key() + where() + " must be " + setting.kind().expected() + found + ".");
    }
  }

  /** An error at the key's line, or at the section's if the key is absent. */
  public ConfigException error(String key, String message) {
    return at(lineOf(key), message);
  }

  /** Every value handed out so far, defaults included, as indented lines. */
  public List<String> effectiveLines() {
    var lines = new ArrayList<String>();
    effective.forEach((key, text) -> lines.add(key + ": " + text));
    children.forEach(
        (key, child) -> {
          List<String> inner = child.effectiveLines();
          if (!inner.isEmpty()) {
            lines.add(key + ":");
            inner.forEach(text -> lines.add("  " + text));
          }
        });
    return lines;
  }

  private ConfigException at(int atLine, String message) {
    return new ConfigException(file + ":" + atLine + ": " + message);
  }

  private String where() {
    return path.isEmpty() ? "" : " under " + path;
  }

  /** Cut at a colon, after which a forgotten space would put the value. */
  private static String quoteKey(String key) {
    return YamlValue.quote(key.replaceFirst("(?s)[:=\\s\\p{Cc}].*", "..."));
  }

  static boolean isBlank(Node node) {
    return node instanceof ScalarNode scalar
        && (scalar.getValue().isEmpty()
            || (scalar.isPlain() && scalar.getValue().matches("~|(?i)null")));
  }

  private int lineOf(String key) {
    NodeTuple entry = entries.get(key);
    return entry == null ? line : lineOf(entry.getKeyNode());
  }

  static int lineOf(Node node) {
    return node.getStartMark().map(Mark::getLine).orElse(0) + 1;
  }
}
