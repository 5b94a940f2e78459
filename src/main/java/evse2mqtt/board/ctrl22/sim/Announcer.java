package evse2mqtt.board.ctrl22.sim;

import evse2mqtt.sim.MainsPhase;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The reports in square brackets. They are not queued, so a value that passes quickly is missed.
 */
final class Announcer {
  private static final List<MainsPhase> PHASES = List.of(MainsPhase.values());
  private static final int DEAD_BAND_DECIAMPERES = 5;

  private final Uart uart;
  private final Adc adc;
  private final Map<MainsPhase, Integer> currents = new EnumMap<>(MainsPhase.class);
  private int state = -1;

  Announcer(Uart uart, Adc adc) {
    this.uart = uart;
    this.adc = adc;
  }

  void run(int newState) {
    if (!uart.idle()) {
      return;
    }
    if (newState != state) {
      state = newState;
      uart.send("[ccss=" + state + "]");
      return;
    }
    for (MainsPhase phase : PHASES) {
      int now = adc.deciamperes(phase);
      if (isNews(currents.getOrDefault(phase, Adc.UNKNOWN), now)) {
        currents.put(phase, now);
        uart.send("[cur" + phase.number() + "=" + now + "]");
        return;
      }
    }
  }

  private static boolean isNews(int reported, int now) {
    return Math.abs(now - reported) > DEAD_BAND_DECIAMPERES
        || (now == Adc.UNKNOWN) != (reported == Adc.UNKNOWN);
  }
}
