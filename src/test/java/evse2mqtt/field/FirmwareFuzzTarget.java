package evse2mqtt.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.fuzz.FuzzTarget;
import evse2mqtt.fuzz.Oracles;
import evse2mqtt.fuzz.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A firmware image. No file can be right for both boards. */
public final class FirmwareFuzzTarget implements FuzzTarget {
  private interface Check {
    void of(Path file) throws ConfigException;
  }

  private final Path file = Samples.scratch().resolve("image");

  @Override
  public List<byte[]> seeds() {
    String hex = SampleImages.hex(0x200, 0x600);
    return List.of(
        SampleImages.yeti(1024), hex.getBytes(UTF_8), (":020000040000FA\n" + hex).getBytes(UTF_8));
  }

  @Override
  public void take(byte[] input) throws IOException {
    Samples.write(file, input);
    boolean forYeti = passes(FirmwareImages::checkYeti);
    boolean forCtrl22 = passes(FirmwareImages::checkCtrl22);
    Oracles.require(!(forYeti && forCtrl22), "fit for both boards");
  }

  private boolean passes(Check check) {
    try {
      check.of(file);
      return true;
    } catch (ConfigException e) {
      Oracles.requireOneShortLine(e);
      return false;
    }
  }
}
