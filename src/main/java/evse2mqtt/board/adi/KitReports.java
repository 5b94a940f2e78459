package evse2mqtt.board.adi;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.adi.wire.Kit;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.ac.AcFaults;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the kit has reported, and how far that can still be trusted. It reports each change once and
 * cannot be asked, so the meter, which speaks only while the relay is closed, is the second
 * witness.
 */
final class KitReports {
  /** Two readings in a row are missing by then. */
  private static final Duration METER_QUIET_FOR = Duration.ofMillis(2500);

  /** A reading can still be on its way when the relay opens. */
  private static final Duration READING_LAGS_BY = Duration.ofMillis(500);

  /** Time enough for a reading to show that a damaged frame hid no change of the pilot. */
  private static final Duration DOUBT_LASTS = Duration.ofMillis(2500);

  private final Set<Fault> flags = new LinkedHashSet<>();
  private @Nullable Pilot pilot;
  private boolean simplifiedMode;
  private @Nullable Moment bootedAt;
  private @Nullable Moment doubtSince;
  private Contactor relay = Contactor.UNKNOWN;
  private @Nullable Moment closedAt;
  private @Nullable Moment openedAt;

  /** Nothing is known of a board that has just been found. */
  static KitReports unknown(Moment now) {
    var reports = new KitReports();
    reports.closedAt = now;
    return reports;
  }

  static KitReports afterBoot(Moment now) {
    var reports = new KitReports();
    reports.bootedAt = now;
    reports.relay = Contactor.OPEN;
    return reports;
  }

  private KitReports() {}

  void hear(Kit.FromBoard message, Moment now) {
    if (relay == Contactor.UNKNOWN && now.isAtLeast(METER_QUIET_FOR, closedAt)) {
      // The board is heard, and its meter is not.
      relay = Contactor.OPEN;
      openedUnasked(now);
    }
    switch (message.getMessageCase()) {
      case CP_STATE -> reported(message.getCpState(), now);
      case RELAIS_STATE -> switched(message.getRelaisState(), now);
      case POWER_METER -> metered(now);
      case ERROR_FLAGS -> flagged(message.getErrorFlags());
      default -> {
        // The cable's rating is a constant, and says nothing about the cable.
      }
    }
  }

  private void reported(Kit.CpState state, Moment now) {
    // Its sibling says A after a boot before it has measured. That must not clear a fault.
    if (state == Kit.CpState.CP_A && pilot == null && !now.isAtLeast(READING_LAGS_BY, bootedAt)) {
      return;
    }
    Pilot next =
        switch (state) {
          case CP_A -> Pilot.A;
          case CP_B -> Pilot.B;
          case CP_C -> Pilot.C;
          case CP_D -> Pilot.D;
          case CP_E -> Pilot.E;
          case CP_F -> Pilot.F;
          case UNRECOGNIZED -> null;
        };
    simplifiedMode =
        pilot == Pilot.A ? Pilot.asksForPower(next) : simplifiedMode && next != Pilot.A;
    pilot = next;
    doubtSince = null;
    if (next == Pilot.A) {
      // These leave with the car, and the board need not say so.
      flags.removeAll(List.of(AcFaults.RCD, AcFaults.DIODE, AcFaults.OVER_CURRENT));
    }
  }

  private void switched(boolean closed, Moment now) {
    relay = closed ? Contactor.CLOSED : Contactor.OPEN;
    closedAt = closed ? now : closedAt;
    openedAt = closed ? openedAt : now;
  }

  private void metered(Moment now) {
    if (!now.isAtLeast(READING_LAGS_BY, openedAt)) {
      return;
    }
    switched(true, now);
    if (pilot == null || (doubtSince != null && now.isAtLeast(READING_LAGS_BY, doubtSince))) {
      pilot = Pilot.C;
      doubtSince = null;
    }
  }

  private void flagged(Kit.ErrorFlags errors) {
    flags.clear();
    flag(errors.getRcdTriggered(), AcFaults.RCD);
    flag(errors.getRcdSelftestFailed(), AcFaults.RCD_SELF_TEST);
    flag(errors.getDiodeFault(), AcFaults.DIODE);
    flag(errors.getOverCurrent(), AcFaults.OVER_CURRENT);
    flag(errors.getVentilationNotAvailable(), AcFaults.VENTILATION);
    flag(errors.getCpSignalFault(), AcFaults.PILOT_SIGNAL);
  }

  private void flag(boolean set, Fault fault) {
    if (set) {
      flags.add(fault);
    }
  }

  /** The frame may have been the unplug, after which the next car would go on in this session. */
  void frameLost(Moment now) {
    doubtSince = requireNonNullElse(doubtSince, now);
  }

  /** A relay does not open by itself in state C, so the report of an unplug may be missing. */
  void openedUnasked(Moment now) {
    if (pilot == Pilot.C) {
      frameLost(now);
    }
  }

  void resume(boolean wasSimplified) {
    simplifiedMode = wasSimplified;
  }

  void forgetPilot() {
    pilot = null;
  }

  /**
   * Permission has been withdrawn for a while, and a closed relay would have been heard opening.
   */
  void openUnlessEverClosed() {
    if (relay == Contactor.UNKNOWN && pilot == null) {
      relay = Contactor.OPEN;
    }
  }

  void age(Moment now) {
    if (relay == Contactor.CLOSED && now.isAtLeast(METER_QUIET_FOR, closedAt)) {
      relay = Contactor.UNKNOWN;
    }
    if (doubtSince != null && now.isAtLeast(DOUBT_LASTS, doubtSince)) {
      doubtSince = null;
      pilot = null;
    }
  }

  @Nullable Pilot pilot() {
    return pilot;
  }

  Contactor relay() {
    return relay;
  }

  Set<Fault> flags() {
    return flags.isEmpty() ? Set.of() : Set.copyOf(flags);
  }

  boolean simplifiedMode() {
    return simplifiedMode;
  }
}
