package evse2mqtt.evse;

import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.ControllerData;
import evse2mqtt.board.VehicleData;
import evse2mqtt.charging.Event;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.State;
import java.time.Instant;

/** Hears what an EVSE has to tell, on the EVSE's own thread. No method may block. */
public interface Audience {
  void online(boolean online);

  void info(Info info);

  void state(State state, Instant at);

  void telemetry(Telemetry telemetry, Instant at);

  void session(Session session);

  void event(Event event, long seq, Instant at);

  void boardMessage(BoardMessage message);

  void vehicle(VehicleData vehicle);

  void controller(ControllerData controller);
}
