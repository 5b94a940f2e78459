package evse2mqtt.link;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Path;

/** The far end of a Linux pseudo-terminal, whose device any program can open as a serial port. */
public final class PseudoTerminal implements Connection {
  private static final int O_RDWR_NOCTTY = 0x102;
  private static final int O_NONBLOCK = 0x800;
  private static final short POLLIN = 1;
  private static final int TERMIOS_BYTES = 256;
  private static final int POLLFD_BYTES = 8;

  private interface Libc extends Library {
    int open(String path, int flags) throws LastErrorException;

    int unlockpt(int fd) throws LastErrorException;

    String ptsname(int fd);

    int tcgetattr(int fd, Pointer termios) throws LastErrorException;

    void cfmakeraw(Pointer termios);

    int tcsetattr(int fd, int when, Pointer termios) throws LastErrorException;

    int poll(Pointer fds, NativeLong count, int timeoutMillis);

    NativeLong read(int fd, byte[] buffer, NativeLong count);

    NativeLong write(int fd, byte[] buffer, NativeLong count);

    int close(int fd);
  }

  private final Libc libc;
  private final int master;
  private final int slave;
  private final Path device;

  private PseudoTerminal(Libc libc, int master, int slave, Path device) {
    this.libc = libc;
    this.master = master;
    this.slave = slave;
    this.device = device;
  }

  public static PseudoTerminal create() throws IOException {
    if (!Platform.isLinux()) {
      throw new IOException("Pseudo-terminals are made only on Linux. Use a tcp:// link.");
    }
    try (var termios = new Memory(TERMIOS_BYTES)) {
      Libc libc = Native.load("c", Libc.class);
      int master = libc.open("/dev/ptmx", O_RDWR_NOCTTY | O_NONBLOCK);
      libc.unlockpt(master);
      String device = libc.ptsname(master);
      // Held open, so that hosts can come and go without a hang-up; raw, so that nothing echoes.
      int slave = libc.open(device, O_RDWR_NOCTTY);
      libc.tcgetattr(slave, termios);
      libc.cfmakeraw(termios);
      libc.tcsetattr(slave, 0, termios);
      return new PseudoTerminal(libc, master, slave, Path.of(device));
    } catch (LastErrorException | LinkageError e) {
      throw new IOException(
          "Cannot make a pseudo-terminal (" + e.getMessage() + "). Use a tcp:// link.", e);
    }
  }

  public Path device() {
    return device;
  }

  @Override
  public int read(byte[] buffer) {
    try (var pollFd = new Memory(POLLFD_BYTES)) {
      pollFd.setInt(0, master);
      pollFd.setShort(Integer.BYTES, POLLIN);
      libc.poll(pollFd, new NativeLong(1), READ_TIMEOUT_MILLIS);
    }
    return Math.max(0, libc.read(master, buffer, new NativeLong(buffer.length)).intValue());
  }

  /** As on a real wire, what nobody reads is lost. */
  @Override
  public void write(byte[] bytes) {
    libc.write(master, bytes, new NativeLong(bytes.length));
  }

  @Override
  public void close() {
    libc.close(slave);
    libc.close(master);
  }
}
