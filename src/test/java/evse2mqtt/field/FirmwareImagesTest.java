package evse2mqtt.field;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import evse2mqtt.config.yaml.ConfigException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FirmwareImagesTest {
  private static final String HEX = SampleImages.hex(0x200, 0x1000);

  @TempDir private Path directory;

  @Test
  void imagesThatFillTheFlashPass() throws Exception {
    FirmwareImages.checkYeti(Files.write(directory.resolve("a"), SampleImages.yeti(512 * 1024)));
    FirmwareImages.checkCtrl22(
        Files.writeString(directory.resolve("b"), SampleImages.hex(0x200, 0xC000)));
  }

  static List<Arguments> badForAYeti() {
    return List.of(
        arguments("too small", new byte[0]),
        arguments("too large", SampleImages.yeti(512 * 1024 + 1)),
        arguments("does not start as a program", new byte[4096]),
        arguments("does not start as a program", HEX.getBytes(US_ASCII)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void badForAYeti(String message, byte[] image) throws Exception {
    Path file = Files.write(directory.resolve("image"), image);
    assertThatThrownBy(() -> FirmwareImages.checkYeti(file))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(message);
  }

  static List<Arguments> badForACtrl22() {
    return List.of(
        arguments("line 1 is no sound", "<html>".repeat(500)),
        arguments("line 2 is no sound", HEX.replace(":1002100000", ":1002100001")),
        arguments("end record is missing", HEX.replace(":00000001FF", "")),
        arguments("end record is missing", " ".repeat(2000)),
        arguments("1 to 48 KiB", SampleImages.hex(0x200, 0xC010)),
        arguments("1 to 48 KiB", ":020000040800F2\n" + HEX),
        arguments("starts at 0x0,", SampleImages.hex(0, 0x1000)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void badForACtrl22(String message, String image) throws Exception {
    Path file = Files.writeString(directory.resolve("image"), image);
    assertThatThrownBy(() -> FirmwareImages.checkCtrl22(file))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(message);
  }
}
