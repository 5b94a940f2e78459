package evse2mqtt.board.yeti;

import com.google.protobuf.InvalidProtocolBufferException;
import evse2mqtt.board.framing.StandingOrder;
import evse2mqtt.board.framing.Transmitter;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.ac.AcFacts;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Control of one generation in one mode. A new one is made whenever the board boots or is heard
 * anew, so that taking control back is the same code as taking it the first time.
 */
interface Control<W> {
  /** For what cannot be read back: the board may have dropped it twice, or forgotten it. */
  Duration REFRESH = Duration.ofSeconds(2);

  /** Makes the control for a generation; null if that generation cannot do what is configured. */
  interface Maker<W> {
    @Nullable Control<W> make(Generation generation, boolean justBooted, Transmitter transmitter);
  }

  /** Any message but the keep-alive, the meter and the boot notice. */
  void hear(byte[] payload, Moment now) throws InvalidProtocolBufferException;

  /** A frame was damaged or lost, so a report that is sent only once may be missing. */
  default void frameLost() {}

  /** Whether the board has told all that it tells unasked. */
  default boolean hasHeardEnough(AcFacts facts) {
    return facts.pilot() != null;
  }

  /** As it has last told. It ends the PWM at an unplug, and only a host starts that again. */
  default boolean showsOffer() {
    return false;
  }

  /** An earlier run left the board offering, and it has not rebooted since. */
  default void resume(Handover.StandingOffer offer, boolean simplifiedMode) {}

  default @Nullable Double residualCurrentMa() {
    return null;
  }

  AcFacts facts(Vitals vitals, Moment now);

  /** The standing orders that carry out these wishes, the most important first. */
  List<StandingOrder<?>> carryOut(W wishes, Moment now);
}
