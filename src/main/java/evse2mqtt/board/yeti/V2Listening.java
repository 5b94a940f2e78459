package evse2mqtt.board.yeti;

import com.google.protobuf.InvalidProtocolBufferException;
import evse2mqtt.board.framing.StandingOrder;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.ac.AcFacts;
import evse2mqtt.charging.ac.ListeningSequencer.NoWishes;
import java.util.List;

/** Firmware 2.x under another host. By itself it never charges. */
final class V2Listening implements Control<NoWishes> {
  private final V2Control reports;

  V2Listening(boolean justBooted) {
    reports = new V2Control(justBooted);
  }

  @Override
  public void hear(byte[] payload, Moment now) throws InvalidProtocolBufferException {
    reports.hear(payload, now);
  }

  @Override
  public void frameLost() {
    reports.frameLost();
  }

  @Override
  public AcFacts facts(Vitals vitals, Moment now) {
    return reports.facts(vitals, now);
  }

  @Override
  public List<StandingOrder<?>> carryOut(NoWishes wishes, Moment now) {
    return List.of();
  }
}
