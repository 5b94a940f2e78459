package evse2mqtt.fuzz;

import java.util.List;

/** Parsers that take the same kind of input. */
public interface FuzzTarget {
  /** Sound inputs, from which the fuzzer begins. */
  List<byte[]> seeds() throws Exception;

  /** Catches the refusals that the parsers declare. Whatever else is thrown is a finding. */
  void take(byte[] input) throws Exception;
}
