package evse2mqtt.link.can;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SocketCanTest {
  private final ByteBuffer buffer = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);

  @Test
  void aFrameIsLaidOutAsTheKernelWantsIt() {
    var frame = CanFrame.of(0x01063002, new byte[] {1, 7, 0});
    SocketCanCodec.encode(new CanFrame(0, 8, -1), buffer);
    SocketCanCodec.encode(frame, buffer);

    assertThat(buffer.array()).asHexString().isEqualTo("02300681030000000107000000000000");
    assertThat(SocketCanCodec.decode(buffer)).contains(frame);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x123, 0xC106B000, 0x20000040, 0xA0000040})
  void standardRemoteAndErrorFramesAreIgnored(int id) {
    assertThat(SocketCanCodec.decode(buffer.putInt(0, id))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"amd64, 62", "arm, 40", "aarch64, 183"})
  void eachProcessorHasItsOwnNativePart(String processor, int elfMachine) throws IOException {
    try (InputStream library =
        getClass().getResourceAsStream(SocketCanLibrary.resourceFor(processor))) {
      assertThat(Byte.toUnsignedInt(library.readNBytes(20)[18])).isEqualTo(elfMachine);
    }
  }
}
