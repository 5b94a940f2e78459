package evse2mqtt.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import evse2mqtt.link.JnaLibrary;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** The socket of sd_notify(3). It goes through the C library: Java has no Unix datagrams. */
final class NotifySocket implements Closeable {
  private static final short AF_UNIX = 1;
  private static final int SOCK_DGRAM = 2;
  private static final int MSG_DONTWAIT = 0x40;

  private final int descriptor;
  private final byte[] address;

  private NotifySocket(int descriptor, byte[] address) {
    this.descriptor = descriptor;
    this.address = address;
  }

  /**
   * @param name a path, or an abstract name that starts with {@code @}
   * @param scratch where native code may be unpacked
   */
  static NotifySocket open(String name, Path scratch) throws IOException {
    JnaLibrary.load(scratch);
    try {
      Native.register(NotifySocket.class, NativeLibrary.getProcess());
      return new NotifySocket(socket(AF_UNIX, SOCK_DGRAM, 0), address(name));
    } catch (LastErrorException | LinkageError e) {
      throw new IOException("No Unix socket can be made: " + e.getMessage() + ".", e);
    }
  }

  /** A {@code sockaddr_un} with no padding, which would count as part of an abstract name. */
  private static byte[] address(String name) {
    byte[] path = name.replaceFirst("^@", "\0").getBytes(UTF_8);
    return ByteBuffer.allocate(Short.BYTES + path.length)
        .order(ByteOrder.nativeOrder())
        .putShort(AF_UNIX)
        .put(path)
        .array();
  }

  /** Never blocks. Each message is addressed anew, so the manager may replace its socket. */
  void send(String message) throws IOException {
    byte[] bytes = message.getBytes(UTF_8);
    try {
      sendto(
          descriptor, bytes, new NativeLong(bytes.length), MSG_DONTWAIT, address, address.length);
    } catch (LastErrorException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    close(descriptor);
  }

  private static native int close(int descriptor);

  private static native int socket(int domain, int type, int protocol) throws LastErrorException;

  private static native NativeLong sendto(
      int descriptor, byte[] bytes, NativeLong count, int flags, byte[] address, int addressLength)
      throws LastErrorException;
}
