package evse2mqtt.board.chargebyte.sim;

import evse2mqtt.board.chargebyte.Packet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The firmware from one reset to the next. All its times are whole cycles. */
final class SafetyFirmware {
  static final long CYCLE_MILLIS = 4;

  private static final long MIN_INIT_MILLIS = 200;
  private static final long REPORT_MILLIS = 104;
  private static final long FIRST_MEASUREMENT_MILLIS = 300;
  private static final long MEASUREMENT_MILLIS = 256;
  private static final long TIMEOUT_TO_SAFE_MILLIS = 8;
  private static final long NEVER = Long.MAX_VALUE;

  private static final int TEMPERATURES = 0x08;
  private static final int STATE = 0x10;
  private static final int CONTROL = 0x11;
  private static final int INQUIRY = 0xFF;
  private static final int NOT_READY = 0;
  private static final int READY = 1;
  private static final int EMERGENCY_STOP = 2;

  private final FirmwareImage image;
  private final Coupler coupler;
  private final Consumer<Packet> host;
  private final ByteCollector receiver = new ByteCollector();
  private final SafeLatch latch = new SafeLatch();
  private final LineFilter<CeBand> ce = new LineFilter<>(CeBand.UNKNOWN, CeBand.INVALID);
  private final LineFilter<IdBand> id = new LineFilter<>(IdBand.UNKNOWN, IdBand.INVALID);
  private final List<SensorChannel> sensors;
  private long uptimeMillis;
  private long initEndMillis = NEVER;
  private long lastControlMillis;
  private long timedOutMillis = NEVER;
  private long overdueComplaintMillis;
  private boolean ready;
  private @Nullable Packet answer;

  SafetyFirmware(FirmwareImage image, Coupler coupler, Consumer<Packet> host) {
    this.image = image;
    this.coupler = coupler;
    this.host = host;
    sensors =
        IntStream.range(0, Coupler.CHANNELS)
            .mapToObj(channel -> new SensorChannel(channel, coupler, latch, host))
            .toList();
  }

  void receive(byte[] bytes) {
    receiver.receive(bytes);
  }

  void cycle() {
    if (uptimeMillis == 0 && coupler.has(Mishap.PARAMETER_BLOCK)) {
      host.accept(Complaint.NO_PARAMETER_BLOCK.with(Complaint.UNUSED, Complaint.UNUSED));
    }
    uptimeMillis += CYCLE_MILLIS;
    if (answer != null) {
      host.accept(answer);
      answer = null;
    }
    Packet packet = receiver.next();
    if (packet != null) {
      handle(packet);
    }
    if (!inInit()) {
      run(uptimeMillis - initEndMillis);
    }
  }

  boolean inInit() {
    return uptimeMillis < initEndMillis;
  }

  SafeLatch latch() {
    return latch;
  }

  Packet state() {
    long d0 = ce.band().code * 16L + id.band().code;
    long d1 = latch.reason();
    long d2 = latch.tripped() ? 0x40 : 0;
    return new Packet(STATE, d0 << 56 | d1 << 48 | d2 << 40);
  }

  private void handle(Packet packet) {
    int d0 = (int) (packet.data() >>> 56);
    if (packet.id() == CONTROL) {
      control(d0 >> 4, d0 >> 2 & 3);
    } else if (packet.id() == INQUIRY) {
      Long payload = image.answers().get(d0);
      answer = payload == null ? null : new Packet(d0, payload);
    }
  }

  private void control(int ccsReady, int controllerReset) {
    lastControlMillis = uptimeMillis;
    initEndMillis = Math.min(initEndMillis, Math.max(uptimeMillis, MIN_INIT_MILLIS));
    if (controllerReset == 1) {
      latch.forgetReason();
    }
    if (ccsReady == READY) {
      ready = true;
    } else if (ccsReady == NOT_READY && !coupler.has(Mishap.STUCK_READY)) {
      ready = false;
    } else if (ccsReady == EMERGENCY_STOP && image.obeysEmergencyStop()) {
      latch.trip(SafeLatch.NO_REASON);
    }
  }

  private void run(long runningMillis) {
    // The first report goes out before the lines have been looked at.
    if (runningMillis > 0) {
      ce.sample(coupler.ce());
      id.sample(coupler.id());
    }
    report(runningMillis % REPORT_MILLIS);
    long measuringMillis = runningMillis - FIRST_MEASUREMENT_MILLIS;
    if (measuringMillis >= 0 && measuringMillis % MEASUREMENT_MILLIS == 0) {
      sensors.forEach(SensorChannel::measure);
    }
    superviseHost();
    superviseLines();
    boolean asked = ce.band() == CeBand.C && id.band() == IdBand.CONNECTED;
    coupler.setSwitches(ready && !latch.tripped(), asked && !latch.tripped());
  }

  private void report(long millisIntoPeriod) {
    if (millisIntoPeriod == 0) {
      host.accept(state());
    } else if (millisIntoPeriod == CYCLE_MILLIS) {
      long words = 0;
      for (SensorChannel sensor : sensors) {
        words = words << 16 | sensor.word();
      }
      host.accept(new Packet(TEMPERATURES, words));
    }
  }

  private void superviseHost() {
    boolean overdue = uptimeMillis - lastControlMillis > image.timeoutMillis();
    if (overdue && uptimeMillis >= overdueComplaintMillis) {
      host.accept(Complaint.CONTROL_OVERDUE.with(CONTROL, lastControlMillis));
      overdueComplaintMillis = uptimeMillis + REPORT_MILLIS;
      timedOutMillis = Math.min(timedOutMillis, uptimeMillis);
    }
    if (uptimeMillis - timedOutMillis >= TIMEOUT_TO_SAFE_MILLIS) {
      latch.trip(SafeLatch.TIMEOUT);
    }
  }

  private void superviseLines() {
    if (coupler.has(Mishap.EMERGENCY_INPUT)) {
      latch.trip(SafeLatch.EMERGENCY_INPUT);
    }
    if (coupler.has(Mishap.HV_READY)) {
      latch.trip(SafeLatch.HV_READY_FAULTY);
    }
    if (ce.band() == CeBand.C && id.band() != IdBand.CONNECTED) {
      host.accept(Complaint.C_WITHOUT_ID.with(0, 0));
      latch.trip(SafeLatch.INTERNAL_ERROR);
    }
    // The protocol has reasons for these two, but the firmware does not use them.
    if (ce.band() == CeBand.INVALID) {
      host.accept(Complaint.CE_OUT_OF_RANGE.with(Coupler.STRAY_MILLIVOLTS, CeBand.INVALID.code));
      latch.trip(SafeLatch.NO_REASON);
    }
    if (id.band() == IdBand.INVALID) {
      host.accept(Complaint.ID_OUT_OF_RANGE.with(Coupler.STRAY_MILLIVOLTS, Complaint.UNUSED));
      latch.trip(SafeLatch.NO_REASON);
    }
  }
}
