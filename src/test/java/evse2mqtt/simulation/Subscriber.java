package evse2mqtt.simulation;

import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.ControllerData;
import evse2mqtt.board.VehicleData;
import evse2mqtt.charging.Event;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.State;
import evse2mqtt.evse.Audience;
import evse2mqtt.evse.Info;
import evse2mqtt.evse.Telemetry;
import evse2mqtt.store.NumberedEvent;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes from an EVSE's news what the checks need, without making JSON of it. */
final class Subscriber implements Audience {
  private final Broker broker;
  private final Story story;
  private final Consumer<Happening> witnesses;
  private @Nullable State told;

  Subscriber(Broker broker, Story story, Consumer<Happening> witnesses) {
    this.broker = broker;
    this.story = story;
    this.witnesses = witnesses;
  }

  /** For the story alone. No check goes by what the bridge believes. */
  @Override
  public void state(State state, Instant at) {
    if (told == null || told.reason() != state.reason() || !told.step().equals(state.step())) {
      story.note(() -> "  the bridge is at " + state.step() + ": " + state.message());
    }
    told = state;
  }

  @Override
  public void telemetry(Telemetry telemetry, Instant at) {
    Double lifetimeWh = telemetry.lifetime().importedWh();
    if (lifetimeWh != null) {
      witnesses.accept(new Happening.Metered(lifetimeWh));
    }
  }

  @Override
  public void event(NumberedEvent event, Runnable delivered) {
    broker.publish(
        () -> {
          receive(event);
          delivered.run();
        });
  }

  private void receive(NumberedEvent numbered) {
    if (numbered.event() instanceof Event.OfSession about) {
      Session session = about.session();
      witnesses.accept(
          about.type() == Event.Type.SESSION_STARTED
              ? new Happening.SessionStarted(numbered.seq(), session.number())
              : new Happening.SessionEnded(numbered.seq(), session.number(), session.energyWh()));
    }
  }

  @Override
  public void online(boolean online) {}

  @Override
  public void info(Info info) {}

  @Override
  public void session(Session session) {}

  @Override
  public void boardMessage(BoardMessage message) {}

  @Override
  public void vehicle(VehicleData vehicle) {}

  @Override
  public void controller(ControllerData controller) {}
}
