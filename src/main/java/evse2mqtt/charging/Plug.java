package evse2mqtt.charging;

/** Whether a car is attached. */
public enum Plug {
  IN,
  OUT,
  /**
   * The board has done with the last car, and looks for none until a person asks it to. A car that
   * it finds then counts as a new one.
   */
  UNSEEN,
  /** This neither starts a session nor clears a fault. */
  UNKNOWN;

  /** Whether all that holds "until the car is unplugged" is over. */
  public boolean endsVisit() {
    return this == OUT || this == UNSEEN;
  }
}
