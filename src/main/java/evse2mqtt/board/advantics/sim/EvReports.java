package evse2mqtt.board.advantics.sim;

import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.board.advantics.wire.Telegram;

/** Tells the host about the vehicle of one charge session. */
final class EvReports {
  private static final int ID_BYTES = 6;

  private final PistolSetup setup;
  private final PistolPort port;
  private final LastHeard host;
  private final Ev ev;
  private long announcedMillis = -1;
  private boolean everEnabled;

  EvReports(Backplane plane, Ev ev) {
    setup = plane.setup();
    port = plane.port();
    host = plane.host();
    this.ev = ev;
  }

  /** Goes out at least once, even to a host that is enabled already. */
  void announce(long nowMillis) {
    boolean first = announcedMillis < 0;
    everEnabled |= host.enabled();
    if (first || !everEnabled) {
      port.send(newSession());
    }
    if (first) {
      announcedMillis = nowMillis;
      sendData(true);
    }
  }

  /** Until its first yes, the host's no only means that it is still waking up. */
  boolean enableWithdrawn() {
    return everEnabled && !host.enabled();
  }

  boolean hostOverdue(long nowMillis) {
    return announcedMillis >= 0
        && Math.min(nowMillis - announcedMillis, host.silentMillis(nowMillis))
            >= LastHeard.STATUS_TIMEOUT_MILLIS;
  }

  private Telegram newSession() {
    Telegram telegram =
        port.blank("New_Charge_Session")
            .with("Communication_Protocol", protocol())
            .with("Plug_and_pins", plug());
    if (setup.ac() || setup.version() == Interface.V3) {
      return telegram;
    }
    return telegram
        .with("EV_Maximum_Voltage", Ev.MAX_VOLTS)
        .with("EV_Maximum_Current", Ev.MAX_AMPERES)
        .with("Battery_Capacity", Ev.CAPACITY_KWH)
        .with("State_of_Charge", ev.percent());
  }

  private String protocol() {
    if (setup.ac()) {
      return "CCS_PWM";
    }
    if (setup.chademo()) {
      return ev.temper.modern() ? "CHAdeMO_v2.0" : "CHAdeMO_v1.0-v1.1-v1.2";
    }
    return hasId() ? "CCS_ISO_15118_2013_v2" : "CCS_ISO_15118_2022";
  }

  private String plug() {
    return switch (setup.inlet()) {
      case CCS -> setup.ac() ? "CCS_AC" : "CCS_DC_Extended";
      case MCS -> "MCS";
      case CHADEMO -> "CHAdeMO";
    };
  }

  private boolean hasId() {
    return !setup.ac() && setup.inlet() == Inlet.CCS && !ev.temper.modern();
  }

  void sendId(boolean due) {
    if (hasId()) {
      long id = setup.has(Quirk.LATE_EV_ID) && !ev.connected ? 0 : ev.id;
      Telegram telegram = port.blank("EV_ID_CCS_Part2_DIN");
      for (int i = 0; i < ID_BYTES; i++) {
        telegram = telegram.with("Byte" + i, (int) (id >> (Byte.SIZE * (ID_BYTES - 1 - i))) & 0xFF);
      }
      port.sendIfChangedOr(due, telegram);
    }
  }

  /** The battery's frame accompanies each request; the others come when they have news. */
  void sendData(boolean all) {
    if (setup.version() != Interface.V3) {
      return;
    }
    sendAsRevised(battery());
    if (all) {
      sendAsRevised(
          port.blank("EV_Information_Voltages")
              .with("EV_Minimum_Voltage", Ev.MIN_VOLTS)
              .with("EV_Maximum_Voltage", Ev.MAX_VOLTS)
              .with("EV_Present_Voltage", Ev.BATTERY_VOLTS));
      boolean demanding = ev.temper == Temper.DEMANDING;
      port.send(limits("Charge", demanding ? Appetite.DEMANDED_AMPERES : 0, Ev.MAX_AMPERES));
      boolean gives = ev.temper.onlyExports() || ev.temper == Temper.DYNAMIC;
      port.send(limits("Discharge", 0, gives ? Ev.MAX_AMPERES : 0));
    }
    if (!setup.has(Quirk.SHORT_FRAMES)) {
      port.sendIfChangedOr(
          all,
          port.blank("EV_Information_Energy")
              .with("EV_Minimum_Energy_Request", ev.kwhUpTo(Ev.MIN_PERCENT))
              .with("EV_Target_Energy_Request", ev.kwhUpTo(Ev.TARGET_PERCENT))
              .with("EV_Maximum_Energy_Request", ev.kwhUpTo(100)));
    }
  }

  private Telegram battery() {
    return port.blank("EV_Information_Battery")
        .with("Battery_Capacity", Ev.CAPACITY_KWH)
        .with("Present_State_of_Charge", ev.percent())
        .with("Minimum_State_of_Charge", Ev.MIN_PERCENT)
        .with("Target_State_of_Charge", Ev.TARGET_PERCENT)
        .with("Maximum_State_of_Charge", 100);
  }

  private Telegram limits(String way, double minAmperes, double maxAmperes) {
    return port.blank("EV_Information_" + way + "_Limits")
        .with("EV_Minimum_" + way + "_Current", minAmperes)
        .with("EV_Maximum_" + way + "_Current", maxAmperes)
        .with("EV_Maximum_" + way + "_Power", maxAmperes * Ev.MAX_VOLTS / 1000);
  }

  private void sendAsRevised(Telegram telegram) {
    port.send(setup.has(Quirk.SHORT_FRAMES) ? telegram.shortened() : telegram);
  }
}
