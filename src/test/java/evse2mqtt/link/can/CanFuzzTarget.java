package evse2mqtt.link.can;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.config.yaml.Printable;
import evse2mqtt.fuzz.FuzzTarget;
import evse2mqtt.fuzz.Oracles;
import evse2mqtt.link.Connection;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What comes from a CAN adapter, a server or the kernel, and from the simulators' hosts. */
public final class CanFuzzTarget implements FuzzTarget {
  private static final CanAddress.Socketcand SERVER = new CanAddress.Socketcand("host", 1, "can0");

  private interface End {
    Connection over(Connection bytes) throws IOException;
  }

  private static final List<End> ENDS =
      List.of(
          bytes -> SlcanHost.open(bytes, 500_000),
          SlcanAdapter::new,
          bytes -> SocketcandClient.open(bytes, SERVER, () -> 0),
          bytes -> new SocketcandServer(bytes, SERVER.bus(), () -> 0));

  @Override
  public List<byte[]> seeds() {
    var frame = new CanFrame(0x0106_B000, 2, 0xCDAB);
    var kernel = ByteBuffer.allocate(SocketCanCodec.FRAME_BYTES);
    return List.of(
        (SlcanCodec.opening(500_000) + "V\rt1230\r" + SlcanCodec.encode(frame)).getBytes(UTF_8),
        ("< hi >< ok >< ok >< echo >" + SocketcandCodec.encodeFrame(frame, 1)).getBytes(UTF_8),
        ("< open can0 >< rawmode >< echo >" + SocketcandCodec.encodeSend(frame)).getBytes(UTF_8),
        SocketCanCodec.encode(frame, kernel).array(),
        frame.toRecord());
  }

  @Override
  public void take(byte[] input) {
    SocketCanCodec.decode(ByteBuffer.wrap(input));
    CanFrame.fromRecords(input);
    for (End end : ENDS) {
      List<CanFrame> frames = read(end, input, Integer.MAX_VALUE);
      Oracles.require(frames.equals(read(end, input, 3)), "the frames depend on the chunks");
    }
  }

  private static List<CanFrame> read(End end, byte[] input, int chunk) {
    var frames = new ArrayList<CanFrame>();
    // One record at a time, so that none is lost with a refusal that comes after it.
    var record = new byte[CanFrame.RECORD_BYTES];
    try {
      Connection connection = end.over(new Peer(ByteBuffer.wrap(input), chunk));
      while (true) {
        int count = connection.read(record);
        List<CanFrame> read = CanFrame.fromRecords(Arrays.copyOf(record, count));
        Oracles.require(read.size() * CanFrame.RECORD_BYTES == count, "a record is no frame");
        frames.addAll(read);
      }
    } catch (IOException e) {
      Oracles.require(Printable.is(e.getMessage()), e.getMessage());
      return frames;
    }
  }

  /** Says the input, and hangs up. */
  private record Peer(ByteBuffer input, int chunk) implements Connection {
    @Override
    public int read(byte[] buffer) throws IOException {
      if (!input.hasRemaining()) {
        throw new EOFException("Hung up.");
      }
      int count = Math.min(Math.min(chunk, buffer.length), input.remaining());
      input.get(buffer, 0, count);
      return count;
    }

    @Override
    public void write(byte[] bytes) {}

    @Override
    public void close() {}
  }
}
