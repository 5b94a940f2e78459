package evse2mqtt.fuzz;

import evse2mqtt.field.FirmwareFuzzTarget;
import evse2mqtt.integration.ocpp.OcppFuzzTarget;
import evse2mqtt.link.can.CanFuzzTarget;
import evse2mqtt.store.StoreFuzzTarget;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Every target. What once broke one is kept in {@code src/test/resources/fuzz/<name>}. */
enum FuzzTargets {
  FRAMES(FramesFuzzTarget::new, 20_000),
  DRIVERS(DriversFuzzTarget::new, 300),
  EVEREST(EverestFuzzTarget::new, 200),
  CAN(CanFuzzTarget::new, 20_000),
  COMMANDS(CommandsFuzzTarget::new, 10_000),
  CONFIGURATION(ConfigurationFuzzTarget::new, 10_000),
  PARAMETERS(ParametersFuzzTarget::new, 20_000),
  FIRMWARE(FirmwareFuzzTarget::new, 10_000),
  CAPTURE(CaptureFuzzTarget::new, 1000),
  STORE(StoreFuzzTarget::new, 10_000),
  CIRCUIT(CircuitFuzzTarget::new, 1000),
  OCPP(OcppFuzzTarget::new, 500);

  /** How many inputs a short run tries: a few seconds' worth. */
  final int shortRun;

  private final Supplier<FuzzTarget> maker;

  FuzzTargets(Supplier<FuzzTarget> maker, int shortRun) {
    this.maker = maker;
    this.shortRun = shortRun;
  }

  static FuzzTargets named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  FuzzTarget make() {
    return maker.get();
  }

  List<byte[]> findings() throws IOException {
    return Samples.filesIn("src/test/resources/fuzz/" + this);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
