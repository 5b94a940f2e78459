package evse2mqtt.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The lines of UTF-8 text, in bounded memory even if it is the wrong file and has no line end. */
public final class BoundedLines implements Closeable {
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /**
   * @param text without its end and byte-order marks
   * @param tooLong the text is only its beginning
   */
  public record Line(String text, boolean tooLong) {}

  private final Reader in;
  private final int maxCharacters;
  private boolean skipping;
  private int last;

  public BoundedLines(InputStream in, int maxCharacters) {
    this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
    this.maxCharacters = maxCharacters;
  }

  /** Null at the end. A line that is too long is reported without waiting for the rest of it. */
  public @Nullable Line next() throws IOException {
    while (skipping) {
      int skipped = read();
      skipping = skipped != '\n' && skipped >= 0;
    }
    var text = new StringBuilder();
    for (int next = read(); next != '\n'; next = read()) {
      if (next < 0) {
        return text.isEmpty() ? null : new Line(text.toString(), false);
      }
      if (text.length() == maxCharacters) {
        skipping = true;
        return new Line(text.toString(), true);
      }
      text.append((char) next);
    }
    return new Line(text.toString(), false);
  }

  /** Gives CR and CRLF as LF. */
  private int read() throws IOException {
    int before;
    do {
      before = last;
      last = in.read();
    } while (last == BYTE_ORDER_MARK || (before == '\r' && last == '\n'));
    return last == '\r' ? '\n' : last;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
