package evse2mqtt.integration.everest.station.sim;

/**
 * What sets one EVerest apart from another.
 *
 * @param answersGet it can be asked for its last values
 * @param hasSessionInfo in the versioned API; the heartbeat has counted for just as long
 * @param limitLagMillis from a limit to its effect
 */
record Release(boolean answersGet, boolean hasSessionInfo, long limitLagMillis) {
  static Release named(String variant) {
    return switch (variant) {
      case "current" -> new Release(true, true, 250);
      case "2026.02" -> new Release(false, true, 250);
      case "2025.10" -> new Release(false, false, 250);
      case "slow" -> new Release(true, true, 2000);
      default -> throw new IllegalArgumentException(variant);
    };
  }
}
