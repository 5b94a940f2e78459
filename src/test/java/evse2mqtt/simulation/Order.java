package evse2mqtt.simulation;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A command, with what it means to the one who sends it. */
sealed interface Order {
  /** Below {@code command/}. */
  String topic();

  String payload();

  /** One that needs no value. */
  enum Press implements Order {
    STOP,
    EMERGENCY_STOP,
    UNLOCK,
    REPLUG,
    RESET,
    CLEAR_FAULTS;

    @Override
    public String topic() {
      return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String payload() {
      return "PRESS";
    }
  }

  /**
   * @param amount in watts or amperes
   * @param ttlS null for a limit that stays
   */
  record Limit(
      String source,
      double amount,
      boolean inWatts,
      @Nullable Integer ttlS,
      @Nullable Integer fallbackA)
      implements Order {
    @Override
    public String topic() {
      return (inWatts ? "set_power/" : "set_current/") + source;
    }

    @Override
    public String payload() {
      if (ttlS == null) {
        return String.valueOf(amount);
      }
      String fallback = fallbackA == null ? "" : ", \"fallback_a\": " + fallbackA;
      return "{\"value\": " + amount + ", \"ttl_s\": " + ttlS + fallback + "}";
    }
  }

  record Release(String source) implements Order {
    @Override
    public String topic() {
      return "release/" + source;
    }

    @Override
    public String payload() {
      return "PRESS";
    }
  }

  record Enable(boolean on) implements Order {
    @Override
    public String topic() {
      return "set_enabled";
    }

    @Override
    public String payload() {
      return on ? "ON" : "OFF";
    }
  }

  record Serve(boolean on) implements Order {
    @Override
    public String topic() {
      return "set_available";
    }

    @Override
    public String payload() {
      return String.valueOf(on);
    }
  }

  /**
   * @param vouched by {@code authorize}; otherwise it is only presented
   */
  record Token(String payload, boolean vouched) implements Order {
    @Override
    public String topic() {
      return vouched ? "authorize" : "present_token";
    }

    boolean admits() {
      return vouched || payload.equalsIgnoreCase(Setup.LISTED_TOKEN);
    }
  }

  /** One that allows nothing and forbids nothing, though it may interrupt or end a charge. */
  record Other(String topic, String payload) implements Order {}
}
