package evse2mqtt.field;

import static java.nio.charset.StandardCharsets.US_ASCII;

import evse2mqtt.config.yaml.ConfigException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Catches the wrong file before it is written. No image is signed, so this proves no more. */
final class FirmwareImages {
  private static final int KIB = 1024;
  private static final int SMALLEST_PROGRAM = KIB;

  private static final int STM32_FLASH = 0x0800_0000;
  private static final int STM32_FLASH_BYTES = 512 * KIB;
  private static final int STM32_RAM = 0x2000_0000;
  private static final int STM32_RAM_BYTES = 128 * KIB;

  private static final int AVR_FLASH_BYTES = 48 * KIB;
  private static final int AFTER_OPTIBOOT = 0x200;
  private static final int LARGEST_HEX_FILE = 1024 * KIB;
  private static final int RECORD_OVERHEAD = 5;
  private static final int DATA_RECORD = 0;
  private static final String END_RECORD = ":00000001FF";

  private FirmwareImages() {}

  /** A raw image that starts with a Cortex-M vector table: the stack's top, then the entry. */
  static void checkYeti(Path file) throws ConfigException {
    String remedy = "Use the raw image, named like yetiR1_2.2_firmware.bin.";
    byte[] image = read(file, STM32_FLASH_BYTES, remedy);
    var vectors = ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN);
    int stack = vectors.getInt();
    int entry = vectors.getInt();
    boolean stackInRam = stack > STM32_RAM && stack <= STM32_RAM + STM32_RAM_BYTES;
    boolean entryInImage = entry > STM32_FLASH && entry < STM32_FLASH + image.length;
    if (!stackInRam || !entryInImage || entry % 2 == 0) {
      throw bad(file, "it does not start as a program for the Yeti's STM32 does", remedy);
    }
  }

  /** Intel HEX, complete, and linked to lie just behind the bootloader. */
  static void checkCtrl22(Path file) throws ConfigException {
    String remedy = "Use an intact Intel HEX file, such as ctrl22c.hex.";
    List<String> lines =
        new String(read(file, LARGEST_HEX_FILE, remedy), US_ASCII).strip().lines().toList();
    var addresses = new IntSummaryStatistics();
    for (int i = 0; i < lines.size(); i++) {
      byte[] record = hexRecord(lines.get(i).strip());
      if (record.length == 0) {
        throw bad(file, "line " + (i + 1) + " is no sound Intel HEX record", remedy);
      }
      addressesOf(record).forEach(addresses);
    }
    if (lines.isEmpty() || !lines.get(lines.size() - 1).equalsIgnoreCase(END_RECORD)) {
      throw bad(file, "its end record is missing", remedy);
    }
    if (addresses.getCount() < SMALLEST_PROGRAM || addresses.getMax() >= AVR_FLASH_BYTES) {
      throw bad(file, "it holds no program of 1 to 48 KiB for an ATmega4808", remedy);
    }
    if (addresses.getMin() != AFTER_OPTIBOOT) {
      throw bad(
          file,
          "it starts at 0x%X, but the bootloader runs what is at 0x200"
              .formatted(addresses.getMin()),
          "Link it with --section-start=.text=0x200.");
    }
  }

  /** Count, address, type, data and checksum; empty if they do not add up. */
  private static byte[] hexRecord(String line) {
    if (line.length() % 2 == 0 || !line.matches(":\\p{XDigit}{10,520}")) {
      return new byte[0];
    }
    byte[] record = HexFormat.of().parseHex(line.substring(1));
    int sum = IntStream.range(0, record.length).map(i -> record[i]).sum();
    boolean sound = sum % 256 == 0 && record.length == (record[0] & 0xFF) + RECORD_OVERHEAD;
    return sound ? record : new byte[0];
  }

  private static IntStream addressesOf(byte[] record) {
    int type = record[3];
    if (type == DATA_RECORD) {
      int start = ByteBuffer.wrap(record).getChar(1);
      return IntStream.range(start, start + record.length - RECORD_OVERHEAD);
    }
    // Types 2 and 4 move what follows to another segment, which this chip's flash never needs.
    boolean moves =
        (type == 2 || type == 4)
            && IntStream.range(4, record.length - 1).anyMatch(i -> record[i] != 0);
    return moves ? IntStream.of(AVR_FLASH_BYTES) : IntStream.empty();
  }

  private static byte[] read(Path file, int largest, String remedy) throws ConfigException {
    // The tool reads it again, so a pipe will not do.
    if (!Files.isRegularFile(file)) {
      throw new ConfigException(file + ": no such file.");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(largest + 1);
    } catch (IOException e) {
      throw new ConfigException(file + ": cannot be read. Check its permissions.");
    }
    if (bytes.length < SMALLEST_PROGRAM || bytes.length > largest) {
      String size = bytes.length > largest ? "large" : "small";
      throw bad(file, "it is too " + size + " to be this board's firmware", remedy);
    }
    return bytes;
  }

  private static ConfigException bad(Path file, String cause, String remedy) {
    return new ConfigException(file + ": " + cause + ". " + remedy);
  }
}
