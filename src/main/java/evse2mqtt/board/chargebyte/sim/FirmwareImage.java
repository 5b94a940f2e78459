package evse2mqtt.board.chargebyte.sim;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Map;

/**
 * What differs between firmware versions.
 *
 * @param answers the payload for each packet id that can be inquired
 */
record FirmwareImage(
    Map<Integer, Long> answers,
    long timeoutMillis,
    boolean sendsErrors,
    boolean obeysEmergencyStop) {
  private static final int VERSION = 0x0A;
  private static final int GIT_HASH = 0x0B;
  private static final int PART_NUMBER_1 = 0x14;
  private static final int PART_NUMBER_2 = 0x15;
  private static final int CHIP_INFO = 0x16;

  // A version is major, minor, build, platform, application and two bytes of parameter version.
  private static final Map<Integer, Long> ANSWERS_0_3_1 =
      Map.of(
          VERSION,
          0x00_03_01_82_03_0001_00L,
          GIT_HASH,
          0x7470cd6cb7945af7L,
          PART_NUMBER_1,
          ascii("R7FA2E1A"),
          PART_NUMBER_2,
          ascii("72DFL   "),
          CHIP_INFO,
          2L << 56);
  // This hash is made up.
  private static final Map<Integer, Long> ANSWERS_0_2_4 =
      Map.of(VERSION, 0x00_02_04_82_03_0000_00L, GIT_HASH, 0x0123456789abcdefL);

  static final FirmwareImage CURRENT = new FirmwareImage(ANSWERS_0_3_1, 1_250, true, false);
  static final FirmwareImage STRICT = new FirmwareImage(ANSWERS_0_3_1, 1_250, true, true);
  static final FirmwareImage OLD = new FirmwareImage(ANSWERS_0_2_4, 1_030, false, false);

  private static long ascii(String eightCharacters) {
    return ByteBuffer.wrap(eightCharacters.getBytes(US_ASCII)).getLong();
  }
}
