package evse2mqtt.fuzz;

/**
 * What Jazzer calls. It fuzzes one thing in a process, and {@link FuzzSoak} starts one for each.
 */
public final class Fuzzer {
  private static FuzzTarget target;

  private Fuzzer() {}

  public static void fuzzerInitialize(String[] arguments) {
    target = FuzzTargets.named(arguments[0]).make();
  }

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    target.take(input);
  }
}
