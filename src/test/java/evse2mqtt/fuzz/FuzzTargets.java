package evse2mqtt.fuzz;

import evse2mqtt.field.FirmwareFuzzTarget;
import evse2mqtt.link.can.CanFuzzTarget;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Every target. What once broke one is kept in {@code src/test/resources/fuzz/<name>}. */
enum FuzzTargets {
  FRAMES(FramesFuzzTarget::new),
  DRIVERS(DriversFuzzTarget::new),
  CAN(CanFuzzTarget::new),
  COMMANDS(CommandsFuzzTarget::new),
  CONFIGURATION(ConfigurationFuzzTarget::new),
  PARAMETERS(ParametersFuzzTarget::new),
  FIRMWARE(FirmwareFuzzTarget::new),
  CAPTURE(CaptureFuzzTarget::new);

  private final Supplier<FuzzTarget> maker;

  FuzzTargets(Supplier<FuzzTarget> maker) {
    this.maker = maker;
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
