package evse2mqtt.config.yaml;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Turns a file into its top section or value. Scalars stay text, so that YAML guesses no types. */
public final class YamlFile {
  private static final int MAX_BYTES = 1 << 20;

  private static final Pattern NO_BREAK_SPACE =
      Pattern.compile("[ -]*+([\\w-]+: *)?\\u00A0| *\\w+ *\\u00A0");

  /** Control characters that YAML forbids, and that UTF-8 read as Latin-1 leaves behind. */
  private static final Pattern MISREAD_BYTE = Pattern.compile("[\\x80-\\x84\\x86-\\x9F]");

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\\t]]");

  private YamlFile() {}

  public static Section read(Path file) throws ConfigException {
    return parse(file.toString(), text(file));
  }

  /** A small text file, in UTF-8 or UTF-16. */
  public static String text(Path file) throws ConfigException {
    return decode(file.toString(), bytes(file));
  }

  /** A small file of any kind. */
  public static byte[] bytes(Path file) throws ConfigException {
    try (InputStream in = Files.newInputStream(file)) {
      return bytes(file.toString(), in);
    } catch (NoSuchFileException e) {
      throw new ConfigException(file + ": no such file. Check the path.");
    } catch (AccessDeniedException e) {
      throw new ConfigException(file + ": permission denied. Let this user read the file.");
    } catch (IOException e) {
      throw new ConfigException(
          file + ": cannot be read (" + e.getMessage() + "). Check the path.");
    }
  }

  public static byte[] bytes(String name, InputStream in) throws IOException, ConfigException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new ConfigException(name + ": the file is over 1 MiB. Is it the right one?");
    }
    return bytes;
  }

  private static String decode(String name, byte[] bytes) throws ConfigException {
    var text = new StringWriter();
    try (Reader reader = reader(bytes)) {
      reader.transferTo(text);
      return text.toString();
    } catch (IOException e) {
      String lenient = new String(bytes, UTF_8);
      long line = lenient.chars().takeWhile(c -> c != '\uFFFD').filter(c -> c == '\n').count() + 1;
      throw new ConfigException(
          name + ":" + line + ": this is not UTF-8 text. Save the file as UTF-8.");
    }
  }

  /** Without a byte-order mark, UTF-16 shows by the zero half of its first character. */
  private static Reader reader(byte[] bytes) {
    var in = new ByteArrayInputStream(bytes);
    if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
      return new InputStreamReader(in, (bytes[0] == 0 ? UTF_16BE : UTF_16LE).newDecoder());
    }
    return new YamlUnicodeReader(in);
  }

  /** For a format that is not ours, and so does not fit {@link Section}. */
  public static YamlValue tree(String name, byte[] bytes) throws ConfigException {
    Node root =
        compose(name, decode(name, bytes))
            .orElseThrow(
                () -> new ConfigException(name + ":1: the file is empty. Is it the right one?"));
    return new YamlValue(name, "the file", root, root);
  }

  public static Section parse(String name, String yaml) throws ConfigException {
    return Section.root(name, compose(name, yaml).orElse(null));
  }

  private static Optional<Node> compose(String name, String yaml) throws ConfigException {
    refusePastingMishaps(name, yaml);
    var settings =
        LoadSettings.builder()
            .setSchema(new FailsafeSchema())
            .setMaxAliasesForCollections(YamlBounds.MAX_VALUES)
            .build();
    try {
      YamlBounds.check(name, new Parse(settings).parseString(yaml));
      return new Compose(settings).composeString(yaml);
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
      throw new ConfigException(name + ":" + line + ": " + explain(e));
    } catch (YamlEngineException | IllegalArgumentException e) {
      // The parser lets the second kind through for some escapes.
      throw new ConfigException(
          name
              + ": not valid YAML. Save it as plain UTF-8 text, and put values with a backslash in"
              + " single quotes.");
    }
  }

  /** The parser stumbles over these somewhere else, or reads them as part of a value. */
  private static void refusePastingMishaps(String name, String yaml) throws ConfigException {
    List<String> lines = yaml.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String at = name + ":" + (i + 1) + ": ";
      if (NO_BREAK_SPACE.matcher(lines.get(i)).lookingAt()) {
        throw new ConfigException(
            at + "this line has a no-break space. Type it again with ordinary spaces.");
      }
      if (MISREAD_BYTE.matcher(lines.get(i)).find()) {
        throw new ConfigException(
            at + "this line was garbled by a wrong encoding. Type it again and save it as UTF-8.");
      }
      Matcher control = CONTROL.matcher(lines.get(i));
      if (control.find()) {
        throw new ConfigException(
            at
                + "this line has the control character U+%04X. Type it again."
                    .formatted((int) control.group().charAt(0)));
      }
      if (lines.get(i).startsWith("```")) {
        throw new ConfigException(at + "this is a Markdown fence, not YAML. Remove the line.");
      }
    }
  }

  /** In our own words: the parser's would quote the line, which may hold a password. */
  private static String explain(MarkedYamlEngineException e) {
    String problem = e.getProblem();
    if (problem.contains("TAB")) {
      return "YAML does not allow a tab here. Use spaces.";
    }
    if (problem.contains("another document")) {
      return "a second YAML document starts here. Remove the --- line.";
    }
    int opened = e.getContextMark().map(Mark::getLine).orElse(-1) + 1;
    boolean unclosed = opened > 0 && String.valueOf(e.getContext()).matches(".*(quoted|flow).*");
    return "not valid YAML"
        + (unclosed ? ", in what opens on line " + opened : "")
        + ". Check the indentation and the space after each colon, and put values with special"
        + " characters in single quotes.";
  }
}
