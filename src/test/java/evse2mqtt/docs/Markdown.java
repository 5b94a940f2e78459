package evse2mqtt.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;

/** A page with generated parts, each between {@code <!-- name -->} and {@code <!-- end -->}. */
final class Markdown {
  private final Path file;
  private String text;

  Markdown(String file) throws IOException {
    this.file = Path.of(file);
    text = Files.readString(this.file);
  }

  static <T> String table(String headings, Collection<T> items, Function<T, List<String>> cells) {
    var lines = new StringJoiner("\n");
    lines.add("| " + headings + " |").add("|" + " --- |".repeat(headings.split("\\|").length));
    items.forEach(item -> lines.add("| " + String.join(" | ", cells.apply(item)) + " |"));
    return lines.toString();
  }

  static String code(Object text) {
    return "`" + (text instanceof Enum<?> word ? word.name().toLowerCase(Locale.ROOT) : text) + "`";
  }

  Markdown part(String name, String content) {
    String open = "<!-- " + name + " -->\n";
    assertThat(text).as("%s", file).containsOnlyOnce(open);
    int start = text.indexOf(open) + open.length();
    text =
        text.substring(0, start)
            + content
            + "\n"
            + text.substring(text.indexOf("<!-- end -->", start));
    return this;
  }

  void check() throws IOException {
    check(file, text);
  }

  /** The same for a file that is generated whole. */
  static void check(Path file, String text) throws IOException {
    if (Boolean.getBoolean("docs.update")) {
      Files.writeString(file, text);
    }
    assertThat(file).as("Stale. Run: mvn test -Dtest=DocsTest -Ddocs.update=true").hasContent(text);
  }
}
