package evse2mqtt.evse;

import evse2mqtt.charging.Moment;
import evse2mqtt.store.Saved;
import java.util.List;

/** Is told all that goes into an EVSE and out to its board, on its thread. No method may block. */
public interface Journal {
  Journal NONE =
      new Journal() {
        @Override
        public void input(Input input, Before before, Moment now) {}

        @Override
        public void sent(byte[] bytes) {}
      };

  /**
   * Enough to go on from there without knowing the inputs so far.
   *
   * @param recap as the driver gives it
   */
  record Before(Saved saved, List<byte[]> recap) {}

  void input(Input input, Before before, Moment now);

  /** Sent because of the last input. */
  void sent(byte[] bytes);
}
