package evse2mqtt.charging.dc;

import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Vitals;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a controller and its power stage have told.
 *
 * @param overdue the controller's status has not come in time; the phase is the last one heard
 * @param pilot null if the controller does not report it
 * @param faults what the controller reports
 */
public record DcFacts(
    Vitals vitals,
    Phase phase,
    boolean overdue,
    @Nullable Pilot pilot,
    Visitor visitor,
    Demand demand,
    Stage stage,
    Set<Fault> faults) {

  /**
   * What is known of the vehicle in hand.
   *
   * @param announced the controller is announcing it right now, and waits for the host
   * @param wantsAc null until it has been announced
   */
  public record Visitor(
      boolean announced,
      @Nullable Boolean wantsAc,
      @Nullable String id,
      @Nullable Double maxVoltageV) {}

  /**
   * @param reading null unless it is fresh
   * @param defect of the last feedback, if that was malformed
   */
  public record Stage(Feedback.@Nullable Reading reading, @Nullable String defect) {
    public static final Stage UNHEARD = new Stage(null, null);
  }
}
