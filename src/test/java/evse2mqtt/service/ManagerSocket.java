package evse2mqtt.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** The service manager's end of {@code NOTIFY_SOCKET}. */
public final class ManagerSocket implements AutoCloseable {
  private static final short AF_UNIX = 1;
  private static final int SOCK_DGRAM = 2;
  private static final int MSG_DONTWAIT = 0x40;
  private static final Libc LIBC = Native.load("c", Libc.class);

  private interface Libc extends Library {
    int socket(int domain, int type, int protocol) throws LastErrorException;

    int bind(int descriptor, byte[] address, int length) throws LastErrorException;

    NativeLong recv(int descriptor, byte[] buffer, NativeLong length, int flags);

    int close(int descriptor);
  }

  private final int descriptor = LIBC.socket(AF_UNIX, SOCK_DGRAM, 0);
  private final List<String> heard = new ArrayList<>();

  public ManagerSocket(String name) {
    var address = ByteBuffer.allocate(110).order(ByteOrder.nativeOrder());
    address.putShort(AF_UNIX).put(name.getBytes(UTF_8));
    if (name.startsWith("@")) {
      address.put(Short.BYTES, (byte) 0);
    }
    LIBC.bind(descriptor, address.array(), address.position());
  }

  /** Every message so far. */
  public synchronized List<String> heard() {
    var buffer = new byte[256];
    while (true) {
      int count =
          LIBC.recv(descriptor, buffer, new NativeLong(buffer.length), MSG_DONTWAIT).intValue();
      if (count < 0) {
        return List.copyOf(heard);
      }
      heard.add(new String(buffer, 0, count, UTF_8));
    }
  }

  @Override
  public void close() {
    LIBC.close(descriptor);
  }
}
