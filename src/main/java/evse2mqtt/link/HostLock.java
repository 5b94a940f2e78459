package evse2mqtt.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A name that one process on this host holds at a time.
 *
 * <p>It is a UDP socket, bound to a loopback address made from the name, that carries nothing. The
 * kernel frees it when the process dies, root cannot override it, and unlike a lock file it needs
 * no directory that all users and sandboxed services share and can write to.
 */
final class HostLock implements Closeable {
  /** Above the ports that Linux hands out by itself. */
  static final int PORT = 61_851;

  private static final Logger LOG = LoggerFactory.getLogger(HostLock.class);
  private static final byte LOOPBACK_NETWORK = 127;

  private final @Nullable DatagramChannel socket;

  private HostLock(@Nullable DatagramChannel socket) {
    this.socket = socket;
  }

  /**
   * Empty if it is held. A host that allows no such lock gets a warning and one that excludes
   * nobody: refusing to start would leave its boards unsupervised.
   */
  static Optional<HostLock> tryTake(String name) {
    return tryTake(name, PORT);
  }

  static Optional<HostLock> tryTake(String name, int port) {
    try {
      return Optional.of(new HostLock(bind(name, port)));
    } catch (IOException e) {
      if (e instanceof BindException && locksWork(port)) {
        return Optional.empty();
      }
      LOG.warn(
          "A second evse2mqtt on {} may go unnoticed: UDP port {} on loopback cannot be bound"
              + " ({}).",
          name,
          port,
          e.getMessage());
      return Optional.of(new HostLock(null));
    }
  }

  /** If a name that nobody holds fails too, the cause is a sandbox or another program's server. */
  private static boolean locksWork(int port) {
    try {
      bind(UUID.randomUUID().toString(), port).close();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static DatagramChannel bind(String name, int port) throws IOException {
    var hash = new CRC32();
    hash.update(name.getBytes(UTF_8));
    byte[] address = ByteBuffer.allocate(Integer.BYTES).putInt((int) hash.getValue()).array();
    address[0] = LOOPBACK_NETWORK;
    // Java takes any loopback address that ends in 255 for a broadcast, and will not bind it.
    address[3] = (byte) Math.min(Byte.toUnsignedInt(address[3]), 254);
    var local = new InetSocketAddress(InetAddress.getByAddress(address), port);
    DatagramChannel socket = DatagramChannel.open(StandardProtocolFamily.INET);
    try {
      return socket.bind(local);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  @Override
  public void close() {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException e) {
      LOG.debug("Cannot release a lock.", e);
    }
  }
}
