package evse2mqtt.evse;

import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.ControllerData;
import evse2mqtt.board.VehicleData;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.State;
import evse2mqtt.store.NumberedEvent;
import java.time.Instant;

/** Hears what an EVSE has to tell, on the EVSE's own thread. No method may block. */
public interface Audience {
  void online(boolean online);

  void info(Info info);

  void state(State state, Instant at);

  void telemetry(Telemetry telemetry, Instant at);

  void session(Session session);

  /**
   * @param delivered to be run, on any thread, once the event need not be kept any longer
   */
  void event(NumberedEvent event, Runnable delivered);

  void boardMessage(BoardMessage message);

  void vehicle(VehicleData vehicle);

  void controller(ControllerData controller);
}
