package evse2mqtt.evse;

import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Moment;

/** Something to be done on an EVSE's own thread. */
public interface Command {
  Answer apply(Evse<?, ?> evse, Moment now);
}
