package evse2mqtt.charging;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The configured side of the shared rules.
 *
 * @param installationLimit null where the bridge sets no current
 * @param cableLimit null for a tethered cable that is rated like the installation
 * @param fallback what a lapsed limit falls to
 * @param restartInterval the least time between two restarts after a limit was too low
 */
public record ChargerRules(
    @Nullable Amperes installationLimit,
    @Nullable Amperes cableLimit,
    Amperes minimum,
    Amperes fallback,
    double nominalVoltageV,
    Duration restartInterval,
    Access access) {

  /** The lowest of the installation's, the cable's and, once it is known, the board's rating. */
  public @Nullable Amperes maximumWith(@Nullable Ratings board) {
    if (installationLimit == null) {
      return null;
    }
    Amperes most = cableLimit == null ? installationLimit : installationLimit.atMost(cableLimit);
    return board == null || board.maximum() == null ? most : most.atMost(board.maximum());
  }

  public Amperes minimumWith(@Nullable Ratings board) {
    return board == null ? minimum : minimum.atLeast(board.minimum());
  }

  /**
   * Who may charge.
   *
   * @param validity how long an authorisation waits for a car
   * @param patience how long a car waits for an authorisation; null for ever
   */
  public record Access(
      boolean required, List<String> tokens, Duration validity, @Nullable Duration patience) {
    /** EVerest vouches for a car anew at every step. */
    public static final Access BY_EVEREST = new Access(true, List.of(), Duration.ZERO, null);

    /** Card readers disagree on the case of hexadecimal digits. */
    public boolean lists(String token) {
      return tokens.stream().anyMatch(token::equalsIgnoreCase);
    }

    @Override
    public String toString() {
      return "Access[required=" + required + ", " + tokens.size() + " tokens]";
    }
  }
}
