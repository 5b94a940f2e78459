package evse2mqtt.board.advantics.sim;

import evse2mqtt.board.advantics.sim.Appetite.Wish;
import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.board.advantics.wire.Telegram;
import evse2mqtt.link.can.CanFrame;

/** Words the orders for the power stage as each version does. */
final class PowerOrders {
  static final double PRECHARGE_AMPERES = 2;
  private static final double OCPP_AMPERES = 30;
  private static final Telegram CONTROL = Interface.V3.blank("DC_Power_Control", 0);

  /** Version 3.0 has the mode where later ones have the contactors. */
  private static final int MODE_BIT_30 = 54;

  private static final int CHARGE_BYTE_30 = 56;

  private final PistolSetup setup;
  private final PistolPort port;
  private final Ev ev;
  private boolean contactorsClosed;

  PowerOrders(Backplane plane, Ev ev) {
    setup = plane.setup();
    port = plane.port();
    this.ev = ev;
  }

  /** Shows in the orders that follow. */
  void setContactors(boolean closed) {
    contactorsClosed = closed;
  }

  void standbyOnce() {
    if (!setup.has(Quirk.LOST_STANDBY_FRAMES)) {
      standby();
    }
  }

  void standby() {
    if (setup.hasPowerControl()) {
      send(control("Standby", 0, Wish.NOTHING));
    } else {
      port.send(loop(0, 0));
    }
  }

  void test(double volts) {
    if (setup.hasPowerControl()) {
      send(control("Insulation_Test", volts, Wish.NOTHING));
    } else {
      port.send(port.blank("Insulation_Test").with("Test_Voltage", volts));
    }
  }

  void endTest() {
    if (!setup.hasPowerControl()) {
      test(0);
      standby();
    } else if (setup.has(Quirk.PLAIN_STANDBY_AFTER_TEST)) {
      standby();
    } else {
      lower();
    }
  }

  /** Version 2 has no word for this. */
  void lower() {
    if (setup.hasPowerControl()) {
      send(control("Standby", 0, Wish.NOTHING).with("Lower_Output_Voltage", true));
    }
  }

  void precharge() {
    if (setup.hasPowerControl()) {
      double amperes = setup.has(Quirk.ZERO_PRECHARGE_CURRENT) ? 0 : PRECHARGE_AMPERES;
      send(control("Precharge", Ev.BATTERY_VOLTS, new Wish(0, amperes, true)));
    } else {
      port.send(oldPrecharge(PRECHARGE_AMPERES));
    }
  }

  void endPrecharge() {
    if (!setup.hasPowerControl()) {
      port.send(oldPrecharge(0));
    }
    standbyOnce();
  }

  void transfer(double volts, Wish wish) {
    if (wish.isNothing()) {
      standby();
    } else if (setup.hasPowerControl()) {
      send(control("Power_Transfer", volts, wish));
    } else {
      port.send(loop(volts, wish.maxAmperes()));
    }
    if (wish.range() && setup.version() == Interface.V3 && setup.has(Quirk.OCPP_TARGET)) {
      port.send(port.blank("OCPP_Control").with("Dynamic_Target_Current", OCPP_AMPERES));
    }
  }

  void off() {
    if (setup.hasPowerControl()) {
      send(CONTROL);
    }
  }

  private Telegram oldPrecharge(double amperes) {
    return port.blank("Precharge")
        .with("Target_Voltage", Ev.BATTERY_VOLTS)
        .with("Maximum_Current", amperes);
  }

  private Telegram loop(double volts, double amperes) {
    return port.blank("Charging_Loop")
        .with("Target_Voltage", volts)
        .with("Target_Current", amperes)
        .with("State_of_Charge", ev.percent());
  }

  private Telegram control(String function, double volts, Wish wish) {
    return CONTROL
        .with("Power_Function", function)
        .with("Target_Voltage", volts)
        .with("Current_Range_Max", wish.maxAmperes())
        .with("Current_Range_Min", wish.minAmperes())
        .with("Setpoints_Mode", wish.range())
        .with("Output_Contactors", contactorsClosed);
  }

  private void send(Telegram control) {
    if (setup.version30()) {
      long data =
          control.with("Setpoints_Mode", false).with("Output_Contactors", false).frame().data()
              | (control.isSet("Setpoints_Mode") ? 1L << MODE_BIT_30 : 0)
              | ((long) ev.percent() << CHARGE_BYTE_30);
      port.send(new CanFrame(port.blank("Charging_Loop").frame().id(), Long.BYTES, data));
    } else {
      CanFrame frame = control.frame();
      int id = port.blank(control.name()).frame().id();
      port.send(new CanFrame(id, frame.length(), frame.data()));
    }
  }
}
