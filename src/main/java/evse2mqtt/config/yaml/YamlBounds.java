package evse2mqtt.config.yaml;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/**
 * Measures a file before its tree is built, which could overflow the stack or the heap. An alias
 * counts as all that it stands for, so a few lines cannot unfold into millions. Foreign tags, which
 * the tree would hide, are refused on the way.
 */
final class YamlBounds {
  static final int MAX_DEPTH = 32;
  static final int MAX_VALUES = 50_000;

  private static final Pattern STANDARD_TAG = Pattern.compile("tag:yaml\\.org,2002:[a-z]+");

  /** A value with all that is in it. */
  private static final class Extent {
    int values = 1;
    int depth;
    boolean complete;
  }

  private final String file;
  private final Deque<Extent> open = new ArrayDeque<>();
  private final Map<Anchor, Extent> anchored = new HashMap<>();
  private int values;

  private YamlBounds(String file) {
    this.file = file;
  }

  static void check(String file, Iterable<Event> events) throws ConfigException {
    var bounds = new YamlBounds(file);
    for (Event event : events) {
      bounds.take(event);
    }
  }

  private void take(Event event) throws ConfigException {
    if (event instanceof CollectionStartEvent start) {
      refuseTag(start.getTag().orElse(null), event);
      open.push(begin(start.getAnchor().orElse(null), 1, event));
    } else if (event instanceof CollectionEndEvent) {
      end(open.pop());
    } else if (event instanceof ScalarEvent scalar) {
      refuseTag(scalar.getTag().orElse(null), event);
      end(begin(scalar.getAnchor().orElse(null), 0, event));
    } else if (event instanceof AliasEvent alias) {
      Extent original = anchored.get(alias.getAlias());
      if (original == null || !original.complete) {
        throw error(
            event,
            "this alias (*) stands for no finished value above it. If the star is part of a"
                + " value, put the value in single quotes.");
      }
      count(original, event);
      end(original);
    }
  }

  /** Otherwise {@code !secret broker} would be read as the password "broker". */
  private void refuseTag(@Nullable String tag, Event event) throws ConfigException {
    if (tag != null && !STANDARD_TAG.matcher(tag).matches()) {
      throw error(
          event,
          "a tag (!), such as !secret or !include, is not supported. Write the value out, in single"
              + " quotes if it starts with !.");
    }
  }

  private Extent begin(@Nullable Anchor anchor, int depth, Event event) throws ConfigException {
    var extent = new Extent();
    extent.depth = depth;
    if (anchor != null) {
      anchored.put(anchor, extent);
    }
    count(extent, event);
    return extent;
  }

  private void count(Extent extent, Event event) throws ConfigException {
    values += extent.values;
    if (values > MAX_VALUES) {
      throw error(
          event,
          "the file has over "
              + MAX_VALUES
              + " keys and values, with its aliases written out. Is it the right one?");
    }
    if (open.size() + extent.depth > MAX_DEPTH) {
      throw error(event, "the YAML is nested over " + MAX_DEPTH + " deep. Is it the right file?");
    }
  }

  private void end(Extent extent) {
    extent.complete = true;
    Extent outer = open.peek();
    if (outer != null) {
      outer.values += extent.values;
      outer.depth = Math.max(outer.depth, extent.depth + 1);
    }
  }

  private ConfigException error(Event event, String message) {
    int line = event.getStartMark().map(Mark::getLine).orElse(0) + 1;
    return new ConfigException(file + ":" + line + ": " + message);
  }
}
