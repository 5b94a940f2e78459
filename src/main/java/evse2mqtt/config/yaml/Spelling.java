package evse2mqtt.config.yaml;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the word that was probably meant. */
public final class Spelling {
  private Spelling() {}

  /** The closest known word, if it is close enough to be worth suggesting. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    String typed = word.toLowerCase(Locale.ROOT);
    return known.stream()
        // The distance takes time, and a word of twice the length is never near.
        .filter(candidate -> typed.length() <= 2 * candidate.length() + 2)
        .min(Comparator.comparingInt(candidate -> distance(typed, candidate)))
        .filter(best -> distance(typed, best) <= Math.max(2, best.length() / 3));
  }

  /** A sentence that helps whoever wrote an unknown word. */
  public static String advice(String word, Collection<String> known) {
    return nearest(word, known)
        .map(near -> "Did you mean \"" + near + "\"?")
        .orElse("Known here: " + String.join(", ", known) + ".");
  }

  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int substituted = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(substituted, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
