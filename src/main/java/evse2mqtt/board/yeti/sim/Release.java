package evse2mqtt.board.yeti.sim;

import evse2mqtt.board.framing.wire.Common.BoardKeepAlive;
import evse2mqtt.board.yeti.Generation;

/** The firmware releases that can be simulated, and the figures in which they differ. */
enum Release {
  V1_2(Generation.V1, "1.2"),
  V2_1(Generation.V2, "2.1"),
  V2_2(Generation.V2, "2.2");

  static final float JUMPER_AMPERES = 32;

  private final Generation generation;
  private final String version;

  Release(Generation generation, String version) {
    this.generation = generation;
    this.version = version;
  }

  Generation generation() {
    return generation;
  }

  long bootMillis() {
    return generation == Generation.V1 ? 300 : 100;
  }

  long pilotAveragingMillis() {
    return generation == Generation.V1 ? 10 : 50;
  }

  boolean switchesPhases() {
    return this != V2_1;
  }

  BoardKeepAlive keepAlive(int timeStamp) {
    return BoardKeepAlive.newBuilder()
        .setTimeStamp(timeStamp)
        .setProtocolVersionMinor(1)
        .setSwVersionString(version)
        .setHwcapMaxCurrent(JUMPER_AMPERES)
        .setHwcapMinCurrent(6)
        .setHwcapMaxPhaseCount(3)
        .setHwcapMinPhaseCount(1)
        .setSupportsChangingPhasesDuringCharging(switchesPhases())
        .build();
  }
}
