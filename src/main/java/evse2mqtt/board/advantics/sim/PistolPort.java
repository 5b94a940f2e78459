package evse2mqtt.board.advantics.sim;

import evse2mqtt.board.advantics.wire.Telegram;
import evse2mqtt.link.can.CanFrame;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;

/** The way to the host, on which frames get lost or doubled. */
final class PistolPort {
  private static final CanFrame FOREIGN = new CanFrame(0x18FF50E5, 8, 0x0123_4567_89AB_CDEFL);
  private static final String STATUS = "Advantics_Controller_Status";

  private final PistolSetup setup;
  private final Cabinet cabinet;
  private final Queue<CanFrame> outbox = new ArrayDeque<>();
  private final Map<String, Telegram> blanks = new HashMap<>();
  private final Map<String, CanFrame> lastSent = new HashMap<>();

  PistolPort(PistolSetup setup, Cabinet cabinet) {
    this.setup = setup;
    this.cabinet = cabinet;
  }

  Telegram blank(String message) {
    return blanks.computeIfAbsent(message, name -> setup.version().blank(name, setup.pistol()));
  }

  void send(Telegram telegram) {
    lastSent.put(telegram.name(), telegram.frame());
    send(telegram.frame());
  }

  void send(CanFrame frame) {
    if (!cabinet.breakdowns.contains(Breakdown.SILENCE)) {
      outbox.add(frame);
      if (setup.has(Quirk.DUPLICATED_FRAMES)) {
        outbox.add(frame);
      }
    }
  }

  void sendIfChangedOr(boolean due, Telegram telegram) {
    if (due || !telegram.frame().equals(lastSent.get(telegram.name()))) {
      send(telegram);
    }
  }

  void sendState(PistolState state) {
    if (!cabinet.breakdowns.remove(Breakdown.DROP_STATUS)) {
      send(blank(STATUS).with("State", state.label));
    }
  }

  void sendChargeStarted(boolean started) {
    sendOneOff(blank("Charge_Status_Change").with("Vehicle_Ready_for_Charging", started));
  }

  void sendFinished(boolean rushed) {
    sendOneOff(blank("Charge_Session_Finished").with("State", rushed));
  }

  private void sendOneOff(Telegram telegram) {
    if (!setup.has(Quirk.LOST_ONE_OFF_FRAMES)) {
      send(telegram);
    }
  }

  void sendNoise() {
    outbox.add(new CanFrame(blank(STATUS).frame().id(), 0, 0));
    outbox.add(FOREIGN);
  }

  void flush(Consumer<byte[]> toHost) {
    while (!outbox.isEmpty()) {
      toHost.accept(outbox.remove().toRecord());
    }
  }
}
