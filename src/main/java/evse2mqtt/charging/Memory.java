package evse2mqtt.charging;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an EVSE must still know after a restart.
 *
 * @param session the running or last one
 * @param ending why that session is to end, once the power is off; null unless it is
 */
public record Memory(
    Choices choices,
    List<Limit> limits,
    List<Fault> faults,
    @Nullable Double lifetimeWh,
    @Nullable Double lifetimeExportedWh,
    @Nullable Session session,
    @Nullable StopReason ending) {

  public static final Memory BLANK =
      new Memory(
          new Choices(true, true, null, null, null, new Visit(false, false, false)),
          List.of(),
          List.of(),
          null,
          null,
          null,
          null);

  public boolean hasOpenSession() {
    return session != null && session.end() == null;
  }

  public Memory withLifetime(@Nullable Double importedWh, @Nullable Double exportedWh) {
    return new Memory(choices, limits, faults, importedWh, exportedWh, session, ending);
  }

  public Memory withSession(@Nullable Session other) {
    return new Memory(choices, limits, faults, lifetimeWh, lifetimeExportedWh, other, ending);
  }

  public Memory withFault(Fault fault) {
    List<Fault> all = Stream.concat(faults.stream(), Stream.of(fault)).distinct().toList();
    return new Memory(choices, limits, all, lifetimeWh, lifetimeExportedWh, session, ending);
  }

  /** Catches up with a finished session, unless a later one is known. */
  public Memory knowingOf(Session finished) {
    if (session != null && session.number() > finished.number()) {
      return this;
    }
    Double stopWh = finished.meterLatestWh();
    Double totalWh =
        stopWh != null && (lifetimeWh == null || lifetimeWh < stopWh) ? stopWh : lifetimeWh;
    return new Memory(choices, limits, faults, totalWh, lifetimeExportedWh, finished, null);
  }

  /**
   * What people have decided.
   *
   * @param phases null until the EVSE has run, and where there is no choice
   * @param pendingPhases null unless a change to that count is under way
   */
  public record Choices(
      boolean enabled,
      boolean available,
      @Nullable Integer phases,
      @Nullable Integer pendingPhases,
      @Nullable Double energyLimitWh,
      Visit visit) {}

  /**
   * What holds only until the present car is unplugged.
   *
   * @param energyLimitBegun the energy limit is what an interrupted session has left of it
   */
  public record Visit(boolean stopped, boolean unlocked, boolean energyLimitBegun) {}
}
