package evse2mqtt.config;

import evse2mqtt.config.yaml.Kind;
import java.util.Set;
import java.util.regex.Pattern;

/** The names that become topic levels. */
public final class Names {
  public static final int MAX_LEVEL_LENGTH = 64;
  public static final String LEVEL = "[a-z0-9_-]{1," + MAX_LEVEL_LENGTH + "}";
  public static final String LEVEL_IN_WORDS = "made of a-z, 0-9, _ and -";
  public static final Set<String> RESERVED = Set.of("bridge", "circuit", "reply");

  public static final Kind<String> BASE_TOPIC =
      Kind.matching(
          "one or more topic levels of letters, digits, _, . and -, such as home/chargers",
          "(?=.{1,200}$)[\\w.-]+(/[\\w.-]+)*");

  private static final Pattern LEVEL_PATTERN = Pattern.compile(LEVEL);

  private Names() {}

  public static boolean isLevel(String name) {
    return LEVEL_PATTERN.matcher(name).matches();
  }

  public static boolean isEvse(String name) {
    return isLevel(name) && !RESERVED.contains(name);
  }
}
