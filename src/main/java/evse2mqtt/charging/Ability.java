package evse2mqtt.charging;

import java.util.Optional;

/** What only some boards, or some set-ups, can do. */
public enum Ability {
  /** Decide whether a car charges. */
  CONTROL("The bridge does not control this board."),
  /** Authorise a car by a token. {@link Controls} derives it, so no sequencer is asked. */
  AUTHORIZE("The bridge authorises nobody on this board."),
  /** Decide how much current it gets. */
  LIMIT("The bridge sets no current on this board."),
  COUNT_ENERGY("This board measures no energy."),
  PAUSE("This board cannot pause a charge."),
  SWITCH_PHASES("This board cannot switch phases."),
  UNLOCK("The bridge drives no lock on this board."),
  REPLUG("This board cannot imitate an unplug."),
  RESET("This board has no reset command. Give it reset_gpio or reset_command."),
  PRESS_START("This board has no start button that a host can press."),
  DISCHARGE("Discharge needs a DC charger with max_discharge_current_a."),
  SET_OUTPUTS("This board has no outputs for its host.");

  private final String absence;

  Ability(String absence) {
    this.absence = absence;
  }

  /** The usual answer of a board that lacks it. */
  public Optional<String> absent() {
    return Optional.of(absence);
  }
}
