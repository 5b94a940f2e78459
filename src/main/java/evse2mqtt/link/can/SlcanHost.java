package evse2mqtt.link.can;

import evse2mqtt.link.Connection;
import java.io.IOException;
import java.util.Optional;

/** The computer's end of an SLCAN line. It awaits no reply, because some firmware gives none. */
final class SlcanHost extends TextConnection {
  private SlcanHost(Connection bytes) {
    super(bytes, SlcanCodec.splitter());
  }

  static Connection open(Connection bytes, int bitRate) throws IOException {
    var host = new SlcanHost(bytes);
    try {
      host.say(SlcanCodec.opening(bitRate));
      return host;
    } catch (IOException e) {
      host.close();
      throw e;
    }
  }

  @Override
  Optional<CanFrame> take(String line) {
    return SlcanCodec.decode(line);
  }

  @Override
  public void write(byte[] records) throws IOException {
    say(encodeAll(records, SlcanCodec::encode));
  }
}
