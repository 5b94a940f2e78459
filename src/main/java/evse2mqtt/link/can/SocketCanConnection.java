package evse2mqtt.link.can;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import evse2mqtt.link.Connection;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import tel.schich.javacan.CanChannels;
import tel.schich.javacan.CanSocketOptions;
import tel.schich.javacan.JavaCAN;
import tel.schich.javacan.NetworkDevice;
import tel.schich.javacan.RawCanChannel;
import tel.schich.javacan.platform.linux.LinuxNativeOperationException;

/** A raw socket on a CAN interface of the kernel. */
final class SocketCanConnection implements Connection {
  private static final int EINTR = 4;
  private static final int ENXIO = 6;
  private static final int EAGAIN = 11;
  private static final int ENODEV = 19;
  private static final int EPROTONOSUPPORT = 93;
  private static final int EAFNOSUPPORT = 97;
  private static final int ENETDOWN = 100;
  private static final int ENOBUFS = 105;

  /** The kernel queues ten frames, so a burst can fill it even while the bus is well. */
  private static final long BURST_NANOS = MILLISECONDS.toNanos(10);

  private static final Duration RETRY_AFTER = Duration.ofMillis(1);

  private final String device;
  private final RawCanChannel channel;
  private final ByteBuffer in = JavaCAN.allocateOrdered(SocketCanCodec.FRAME_BYTES);
  private final ByteBuffer out = JavaCAN.allocateOrdered(SocketCanCodec.FRAME_BYTES);

  private SocketCanConnection(String device, RawCanChannel channel) {
    this.device = device;
    this.channel = channel;
  }

  static Connection open(String device, Path nativeScratch) throws IOException {
    SocketCanLibrary.load(nativeScratch);
    try {
      var connection = new SocketCanConnection(device, CanChannels.newRawChannel());
      try {
        connection.bind();
        return connection;
      } catch (IOException e) {
        connection.close();
        throw e;
      }
    } catch (LinuxNativeOperationException e) {
      throw explain(device, e);
    }
  }

  private void bind() throws IOException {
    channel.bind(NetworkDevice.lookup(device));
    // Binding to an interface that is down succeeds; the first read tells.
    channel.configureBlocking(false);
    receive();
    channel.configureBlocking(true);
    channel.setOption(CanSocketOptions.SO_RCVTIMEO, Duration.ofMillis(READ_TIMEOUT_MILLIS));
    channel.setOption(CanSocketOptions.SO_SNDTIMEO, RETRY_AFTER);
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    return receive()
        .map(frame -> ByteBuffer.wrap(buffer).put(frame.toRecord()).position())
        .orElse(0);
  }

  private Optional<CanFrame> receive() throws IOException {
    try {
      channel.readUnsafe(in.clear());
      return SocketCanCodec.decode(in);
    } catch (LinuxNativeOperationException e) {
      if (passes(e)) {
        return Optional.empty();
      }
      throw explain(device, e);
    }
  }

  /** While no other node acknowledges, the kernel's queue stays full and frames are dropped. */
  @Override
  public synchronized void write(byte[] records) throws IOException {
    long beganAt = System.nanoTime();
    for (CanFrame frame : CanFrame.fromRecords(records)) {
      while (!offer(frame) && System.nanoTime() - beganAt < BURST_NANOS) {
        LockSupport.parkNanos(RETRY_AFTER.toNanos());
      }
    }
  }

  private boolean offer(CanFrame frame) throws IOException {
    // The library would write to the old descriptor, which may be another file's by now.
    if (!channel.isOpen()) {
      throw new IOException(device + " has been closed.");
    }
    try {
      channel.writeUnsafe(SocketCanCodec.encode(frame, out));
      return true;
    } catch (LinuxNativeOperationException e) {
      if (passes(e)) {
        return false;
      }
      throw explain(device, e);
    }
  }

  private static boolean passes(LinuxNativeOperationException e) {
    int errno = e.getErrorNumber();
    return errno == EAGAIN || errno == EINTR || errno == ENOBUFS;
  }

  private static IOException explain(String device, LinuxNativeOperationException e) {
    String sentence =
        switch (e.getErrorNumber()) {
          case ENODEV, ENXIO ->
              "There is no CAN interface "
                  + device
                  + "; 'ip link show type can' lists those there are.";
          case ENETDOWN ->
              device
                  + " is down; run 'ip link set "
                  + device
                  + " up type can bitrate 500000 restart-ms 100', with the bus's bit rate.";
          case EAFNOSUPPORT, EPROTONOSUPPORT ->
              "The kernel offers no CAN sockets; run 'modprobe can_raw', or use an slcan: or"
                  + " socketcand:// link.";
          default ->
              device
                  + " cannot be used ("
                  + e.getErrorString()
                  + "); see 'ip -details link show "
                  + device
                  + "'.";
        };
    return new IOException(sentence, e);
  }

  @Override
  public synchronized void close() throws IOException {
    channel.close();
  }
}
