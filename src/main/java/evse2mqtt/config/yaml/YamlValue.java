package evse2mqtt.config.yaml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A text, list or mapping that knows its place in the file. Unlike a {@link Section} it may be
 * either of them, its keys ignore case, and its errors quote freely: it is not for secrets.
 */
public final class YamlValue {
  private static final int MAX_QUOTED = 60;

  private final String file;
  private final String label;
  private final int line;
  private final Node node;

  YamlValue(String file, String label, Node start, Node node) {
    this.file = file;
    this.label = label;
    this.line = Section.lineOf(start);
    this.node = node;
  }

  public boolean isMapping() {
    return node instanceof MappingNode;
  }

  /**
   * @param expected completes "must be …"
   */
  public String text(String expected) throws ConfigException {
    if (Section.isBlank(node)) {
      throw error("has no value. It must be " + expected + ".");
    }
    if (!(node instanceof ScalarNode scalar)) {
      throw error("is not a single value. It must be " + expected + ".");
    }
    return scalar.getValue();
  }

  public List<YamlValue> items() throws ConfigException {
    if (!(node instanceof SequenceNode sequence)) {
      throw error("must be a list. Start each item with \"- \" on a line of its own.");
    }
    var items = new ArrayList<YamlValue>();
    for (Node item : sequence.getValue()) {
      items.add(child(label + " item " + (items.size() + 1), item, item));
    }
    return items;
  }

  /** By key in lower case. Refuses unknown and repeated keys. */
  public Map<String, YamlValue> entries(List<String> known) throws ConfigException {
    if (!(node instanceof MappingNode mapping)) {
      throw error("must be made of \"key: value\" lines.");
    }
    var entries = new LinkedHashMap<String, YamlValue>();
    for (NodeTuple entry : mapping.getValue()) {
      YamlValue place = child("the key", entry.getKeyNode(), entry.getKeyNode());
      String written = place.text("a plain word");
      String key = written.toLowerCase(Locale.ROOT);
      if (!known.contains(key)) {
        throw place.error(quote(written) + " is unknown. " + Spelling.advice(key, known));
      }
      YamlValue first = entries.put(key, child(key, entry.getKeyNode(), entry.getValueNode()));
      if (first != null) {
        throw place.error(quote(written) + " is already on line " + first.line + ". Keep one.");
      }
    }
    return entries;
  }

  private YamlValue child(String name, Node start, Node value) throws ConfigException {
    var child = new YamlValue(file, name, start, value);
    // A tool that reads YAML event by event skips aliases, and would see a different file.
    if (value.getAnchor().isPresent()) {
      throw child.error("has an anchor (&). Write each value out, without anchors and aliases.");
    }
    return child;
  }

  /** File, line and this value's name, followed by the rest of the sentence. */
  public String remark(String predicate) {
    return file + ":" + line + ": " + label + " " + predicate;
  }

  public ConfigException error(String predicate) {
    return new ConfigException(remark(predicate));
  }

  /** Text from the file, made short and safe to print. */
  public static String quote(String text) {
    return "\"" + Printable.of(text, MAX_QUOTED) + "\"";
  }
}
