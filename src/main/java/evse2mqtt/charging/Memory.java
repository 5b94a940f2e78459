package evse2mqtt.charging;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an EVSE must still know after a restart.
 *
 * @param session the running or last one
 */
public record Memory(
    Choices choices,
    List<Limit> limits,
    List<Fault> faults,
    @Nullable Double lifetimeWh,
    @Nullable Double lifetimeExportedWh,
    @Nullable Session session) {

  public static final Memory BLANK =
      new Memory(
          new Choices(true, true, null, null, new Visit(false, false, false)),
          List.of(),
          List.of(),
          null,
          null,
          null);

  /**
   * What people have decided.
   *
   * @param phases null until the EVSE has run, and where there is no choice
   */
  public record Choices(
      boolean enabled,
      boolean available,
      @Nullable Integer phases,
      @Nullable Double energyLimitWh,
      Visit visit) {}

  /**
   * What holds only until the present car is unplugged.
   *
   * @param energyLimitBegun the energy limit is what an interrupted session has left of it
   */
  public record Visit(boolean stopped, boolean unlocked, boolean energyLimitBegun) {}
}
