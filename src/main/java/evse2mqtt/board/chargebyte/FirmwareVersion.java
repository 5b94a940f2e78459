package evse2mqtt.board.chargebyte;

import java.util.Arrays;
import java.util.Set;

/** The answer to the version inquiry. */
public record FirmwareVersion(long data) {
  public static final int CHARGE_SOM = 0x81;
  public static final int CHARGE_CONTROL_Y = 0x82;

  private static final Set<Integer> TEST_APPLICATIONS = Set.of(4, 5);

  public String number() {
    return Layouts.MAJOR.of(data) + "." + Layouts.MINOR.of(data) + "." + Layouts.BUILD.of(data);
  }

  public boolean isAtLeast(int major, int minor, int build) {
    int[] release = {Layouts.MAJOR.of(data), Layouts.MINOR.of(data), Layouts.BUILD.of(data)};
    return Arrays.compare(release, new int[] {major, minor, build}) >= 0;
  }

  public int platform() {
    return Layouts.PLATFORM.of(data);
  }

  /** The layout of the parameter block that it expects. Before 0.2.6 this is always 0. */
  public int parameterVersion() {
    return Layouts.PARAMETER_VERSION.of(data);
  }

  boolean isForTesting() {
    return TEST_APPLICATIONS.contains(Layouts.APPLICATION.of(data));
  }
}
