package evse2mqtt.evse;

import evse2mqtt.config.EvseConfig;
import evse2mqtt.link.ForwardingLink;
import evse2mqtt.link.Link;
import evse2mqtt.mqtt.EvseTopics;
import evse2mqtt.mqtt.Outgoing;
import evse2mqtt.store.Saved;
import evse2mqtt.store.Shelf;
import java.util.function.Consumer;

/** An EVSE with no board behind its link, for tests that play the board's bytes themselves. */
public final class BareEvse {
  public static final Link NOWHERE =
      new ForwardingLink(Link.NONE) {
        @Override
        public boolean hasResetLine() {
          return true;
        }

        @Override
        public void pulseReset() {}
      };

  private BareEvse() {}

  /** The arguments are those of {@link Rig#unattended}. */
  public static EvseConfig config(String variant, String settings) {
    return RigSetup.config(variant, settings);
  }

  public static Evse<?, ?> of(EvseConfig config, Journal journal, Consumer<Outgoing> published) {
    var topics = new EvseTopics("base", "garage", published);
    return Evse.of(
        config,
        NOWHERE,
        Saved.BLANK,
        new Evse.Outputs(topics, Shelf.NONE, journal, setpoint -> {}));
  }
}
